import { Circle, FileUp } from 'lucide-react'
import type { ReactNode } from 'react'
import { ADMIN } from '../../policy/index.ts'
import { InviteButton, WaitingOutside } from '../invitations/index.ts'
import { ButtonLink } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { Card, Section } from '../ui/layout.tsx'
import { AddMembers } from '../users/index.ts'
import { Task } from './task.tsx'

interface NextStepsProps {
  hasPeople: boolean
  hasRoles: boolean
  hasDeputy: boolean
}

/** Leads a new company through what makes Roledesk useful, and safe. */
export function NextSteps({ hasPeople, hasRoles, hasDeputy }: NextStepsProps): ReactNode {
  const bringIn = (
    <>
      <Can needs="update_records">
        <ButtonLink to="/import" icon={FileUp}>
          Import a file
        </ButtonLink>
      </Can>
      <InviteButton variant={hasPeople ? 'secondary' : 'primary'} />
    </>
  )
  const giveRoles = (
    <ButtonLink to="/users" variant="primary">
      Grant roles
    </ButtonLink>
  )
  return (
    <Section title="Next steps">
      <Card flush>
        <ol>
          <Task icon={Circle} title="Bring people in" done={hasPeople} actions={bringIn}>
            Invite them one by one, or import a spreadsheet.
          </Task>
          <Task icon={Circle} title="Grant them roles" done={hasRoles} actions={hasPeople && giveRoles}>
            A role decides what someone can see and do. Tick people in the list of users to give several the
            same.
          </Task>
          <Task
            icon={Circle}
            title="Add a second administrator"
            done={hasDeputy}
            actions={hasPeople && <AddMembers roleId={ADMIN}>Add an administrator</AddMembers>}
          >
            Then somebody can still manage access while you are away, or locked out.
          </Task>
        </ol>
      </Card>
      <WaitingOutside />
    </Section>
  )
}
