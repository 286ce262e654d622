import { Plus, UserRound } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useNavigate } from 'react-router'
import { useRoleTitlesQuery, useStartReviewMutation } from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { addDays, dayOf, endOfDay } from '../ui/calendar.ts'
import { type ChoiceProps, PersonChoice, TeamChoice } from '../ui/choices.tsx'
import { Chosen, toggled } from '../ui/chosen.tsx'
import { useDraft } from '../ui/drafts.ts'
import { TextField } from '../ui/field.tsx'
import type { FormValues } from '../ui/form.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { formatCount } from '../ui/format.ts'
import { Row } from '../ui/layout.tsx'
import { type Option, optionMatches } from '../ui/option.tsx'
import { Popover } from '../ui/popover.tsx'
import { InputError } from '../ui/problem.ts'
import { SearchList } from '../ui/search-list.tsx'
import { useTeamsInUse } from '../ui/teams.ts'
import { useCompany } from '../ui/viewer.ts'
import styles from './reviews.module.css'

const USUAL_DAYS = 14

interface Picks {
  roles: Option[]
  teams: Option[]
  reviewer: Option[]
}

const valuesOf = (options: readonly Option[]): string[] => options.map(({ value }) => value)

/** As with people and teams, typing finds the rest. */
const MOST_ROLES_SHOWN = 100

function RoleChoice({ chosen, onChoose }: ChoiceProps): ReactNode {
  const [search, setSearch] = useState('')
  const query = useRoleTitlesQuery()
  const roles = (query.data?.roles ?? []).map(({ id, title }) => ({ value: id, label: title }))
  const found = roles.filter((role) => optionMatches(role, search))
  const rest = found.length - MOST_ROLES_SHOWN
  return (
    <SearchList
      label="Find a role"
      nothing="No role matches"
      search={search}
      onSearch={setSearch}
      options={found.slice(0, MOST_ROLES_SHOWN)}
      more={rest > 0 && `Type to find ${formatCount(rest, 'more role')}.`}
      queries={[query]}
      chosen={chosen}
      onChoose={onChoose}
    />
  )
}

export function StartReview({ onClose }: { onClose: () => void }): ReactNode {
  const draft = useDraft<Picks>('review')
  const picks = draft.value ?? { roles: [], teams: [], reviewer: [] }
  const [start] = useStartReviewMutation({ refetchQueries: ['FeaturesInUse'] })
  const navigate = useNavigate()
  const hasTeams = useTeamsInUse()
  const timeZone = useCompany()?.timeZone
  const today = dayOf(Date.now(), timeZone)
  const toggle = (kind: keyof Picks, option: Option): void =>
    draft.set({ ...picks, [kind]: toggled(picks[kind], option) })

  async function submit(value: FormValues): Promise<void> {
    const [reviewerId] = valuesOf(picks.reviewer)
    if (!reviewerId) throw new InputError('Choose a reviewer.')
    const scope = { roleIds: valuesOf(picks.roles), teamIds: valuesOf(picks.teams) }
    const input = { ...scope, title: value('title'), reviewerId, dueAt: endOfDay(value('dueAt'), timeZone) }
    const { data } = await start({ variables: { input } })
    await navigate(`/reviews/${data?.startReview?.id}`)
  }

  function adder(kind: 'roles' | 'teams', label: string, Choice: typeof RoleChoice): ReactNode {
    return (
      <Popover
        label={label}
        trigger={(props) => (
          <Button {...props} icon={Plus}>
            {label}
          </Button>
        )}
      >
        {(close) => (
          <Choice
            chosen={valuesOf(picks[kind])}
            onChoose={(option) => {
              toggle(kind, option)
              close()
            }}
          />
        )}
      </Popover>
    )
  }

  return (
    <FormDialog
      title="Start a review"
      description="Nobody's access changes until you finish it."
      submitLabel="Start review"
      draft={draft}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField
        label="Title"
        name="title"
        required
        autoComplete="off"
        placeholder="Finance access, first quarter"
      />
      <fieldset className={styles.group}>
        <legend>What to review</legend>
        <Chosen options={picks.roles} onRemove={(option) => toggle('roles', option)} />
        <Chosen options={picks.teams} onRemove={(option) => toggle('teams', option)} />
        <Row>
          {adder('roles', 'Add a role', RoleChoice)}
          {hasTeams && adder('teams', 'Add a team', TeamChoice)}
        </Row>
      </fieldset>
      <fieldset className={styles.group}>
        <legend>Reviewer</legend>
        <Row>
          {picks.reviewer[0] && <bdi>{picks.reviewer[0].label}</bdi>}
          <Popover
            label="Reviewer"
            trigger={(props) => (
              <Button {...props} icon={UserRound}>
                {picks.reviewer[0] ? 'Change reviewer' : 'Choose a reviewer'}
              </Button>
            )}
          >
            {(close) => (
              <PersonChoice
                chosen={valuesOf(picks.reviewer)}
                onChoose={(person) => {
                  draft.set({ ...picks, reviewer: toggled([], person) })
                  close()
                }}
              />
            )}
          </Popover>
        </Row>
        <p className="muted">
          They need no permission. A team's members go to its owners instead, and nobody reviews their own
          access.
        </p>
      </fieldset>
      <TextField
        label="Due date"
        name="dueAt"
        type="date"
        required
        min={today}
        max="9999-12-30"
        defaultValue={addDays(today, USUAL_DAYS)}
      />
    </FormDialog>
  )
}
