import { Clock } from 'lucide-react'
import type { ReactNode } from 'react'
import { useState } from 'react'
import { Avatar, Person } from '../../src/console/ui/avatar.tsx'
import { Brief, BriefList } from '../../src/console/ui/brief.tsx'
import { Button } from '../../src/console/ui/button.tsx'
import { Can } from '../../src/console/ui/can.tsx'
import { Chip } from '../../src/console/ui/chip.tsx'
import { TeamChoice } from '../../src/console/ui/choices.tsx'
import { Chosen, toggled } from '../../src/console/ui/chosen.tsx'
import { LastDay } from '../../src/console/ui/last-day.tsx'
import { Card, Facts, Row, Section, Stack, WithAside } from '../../src/console/ui/layout.tsx'
import { ResourceLink, TeamLink } from '../../src/console/ui/links.tsx'
import { Names } from '../../src/console/ui/names.tsx'
import { Notice } from '../../src/console/ui/notice.tsx'
import type { Option } from '../../src/console/ui/option.tsx'
import { Page } from '../../src/console/ui/page.tsx'
import { PersonFilter } from '../../src/console/ui/person-filter.tsx'
import { ResourceFilter } from '../../src/console/ui/resource-filter.tsx'
import { RoleChips } from '../../src/console/ui/role-chips.tsx'
import { TeamFilter } from '../../src/console/ui/search-filters.tsx'
import { EmptyLine } from '../../src/console/ui/states.tsx'
import { Tally } from '../../src/console/ui/tally.tsx'
import { Time } from '../../src/console/ui/time.tsx'
import { Specimen, Specimens } from './specimen.tsx'

const TONES = ['neutral', 'accent', 'success', 'warning', 'danger'] as const
const earlier = new Date(Date.now() - 3 * 3600_000).toISOString()

const team = { id: '1', name: 'Finance' }
const office = { type: 'office', id: 'oslo', title: 'Oslo' }

function Teams(): ReactNode {
  const [teams, setTeams] = useState<Option[]>([{ value: team.id, label: team.name }])
  const toggle = (option: Option): void => setTeams(toggled(teams, option))
  return (
    <Stack>
      <TeamChoice first={3} chosen={teams.map(({ value }) => value)} onChoose={toggle} />
      <Chosen options={teams} onRemove={toggle} />
    </Stack>
  )
}

/** What lays a page out, and shows its values. */
export function Content(): ReactNode {
  return (
    <Specimens>
      <Specimen wide name="Page, WithAside, Section, Card, Facts and Time">
        <Page
          title="Zoë Adler"
          description="zoe.adler@example.com"
          picture={<Avatar name="Zoë Adler" large />}
          badge={<Chip tone="accent">Invited</Chip>}
          back={{ to: '/content', label: 'Users' }}
          actions={<Button variant="primary">Change roles</Button>}
        >
          <WithAside
            aside={
              <Card>
                <Facts
                  facts={{
                    Date: <Time value={earlier} />,
                    'Date and time': <Time value={earlier} as="dateTime" />,
                    Relative: <Time value={earlier} as="relative" />,
                  }}
                />
              </Card>
            }
          >
            <Section
              title="A section"
              description="With a description."
              actions={<Button size="small">Edit</Button>}
            >
              <Card>A card.</Card>
            </Section>
          </WithAside>
        </Page>
      </Specimen>
      <Specimen name="Notice">
        <Stack>
          {TONES.map((tone) => (
            <Notice
              key={tone}
              tone={tone}
              action={tone === 'warning' && <Button size="small">Try again</Button>}
            >
              A notice in the {tone} tone.
            </Notice>
          ))}
        </Stack>
      </Specimen>
      <Specimen name="Avatar and Person">
        <Stack>
          {['Zoë Adler', 'A', 'عبد الرحمن الهاشمي', '山田 太郎'].map((name) => (
            <Person key={name} user={{ id: '1', name }} />
          ))}
        </Stack>
      </Specimen>
      <Specimen name="Names and EmptyLine">
        <Stack>
          <Names lead="This invites" names={['Ada', 'Bo', 'Cy', 'Dee', 'Eli', 'Fay', 'Gus']} />
          <EmptyLine>No deliveries yet.</EmptyLine>
        </Stack>
      </Specimen>
      <Specimen name="Brief, BriefList and LastDay">
        <Facts
          facts={{
            Description: (
              <Brief text={'Covers for the regional teams during the quarterly close. '.repeat(6)} />
            ),
            'May do': <BriefList items={['See users', 'See all orders', 'Invite users', 'Manage roles']} />,
            'Last day': <LastDay end={earlier} />,
          }}
        />
      </Specimen>
      <Specimen name="Chip">
        <Row>
          {TONES.map((tone) => (
            <Chip key={tone} tone={tone}>
              {tone}
            </Chip>
          ))}
          <Chip icon={Clock}>With an icon</Chip>
          <Chip>Regional accounts receivable and credit control supervisor</Chip>
        </Row>
      </Specimen>
      <Specimen name="RoleChips, TeamLink and ResourceLink">
        <Stack>
          <RoleChips
            grants={[
              { role: { id: 'a', title: 'Auditor' }, expiresAt: null, on: null, team },
              { role: { id: 'b', title: 'Hiring member' }, expiresAt: null, on: office, team: null },
            ]}
          />
          <Row>
            <TeamLink team={team} />
            <ResourceLink resource={office} />
          </Row>
        </Stack>
      </Specimen>
      <Specimen name="TeamChoice and Chosen">
        <Teams />
      </Specimen>
      <Specimen name="PersonFilter, TeamFilter and ResourceFilter">
        <Row>
          <PersonFilter param="person" label="Person" />
          <TeamFilter />
          <ResourceFilter none="Anywhere" />
        </Row>
      </Specimen>
      <Specimen name="Tally">
        <Stack>
          <Tally
            title="Gains"
            lines={[{ label: 'See orders' }, { label: 'See payment methods', count: 12 }]}
          />
          <Tally title="Loses" loss lines={[{ label: 'Invite users', count: 1 }]} />
        </Stack>
      </Specimen>
      <Specimen name="Can: empty unless whoever is signed in may see orders">
        <Can needs="view_orders">You may see orders.</Can>
      </Specimen>
    </Specimens>
  )
}
