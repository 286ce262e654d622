import type { ReactNode } from 'react'
import {
  type RequestableInput,
  useRoleTermsQuery,
  useSetRequestableMutation,
  useTeamTermsQuery,
} from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { useCan } from '../ui/can.tsx'
import { useDraft } from '../ui/drafts.ts'
import { Checkbox, TextField } from '../ui/field.tsx'
import { Form, FormProblem, SubmitButton } from '../ui/form.tsx'
import { Card, Row, Section } from '../ui/layout.tsx'
import { Loaded, type QueryState } from '../ui/loaded.tsx'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { useToast } from '../ui/toast.tsx'
import styles from './requests.module.css'

interface Holder {
  requestable: { longestDays: number | null } | null
}

interface TermsProps {
  target: Pick<RequestableInput, 'roleId' | 'teamId'>
  query: QueryState
}

function TermsForm({ target, query, holder }: TermsProps & { holder: Holder }): ReactNode {
  const saved = {
    requestable: holder.requestable !== null,
    days: String(holder.requestable?.longestDays ?? ''),
  }
  const { value: edited, set: setEdited } = useDraft<typeof saved>('requestable')
  const { requestable, days } = edited ?? saved
  const [setRequestable] = useSetRequestableMutation({ refetchQueries: ['FeaturesInUse'] })
  const toast = useToast()
  const differs = requestable !== saved.requestable || (requestable && days !== saved.days)

  async function save(): Promise<void> {
    const longestDays = requestable && days ? Number(days) : null
    await setRequestable({ variables: { input: { ...target, requestable, longestDays } } })
    await query.refetch()
    setEdited(undefined)
    toast.show(requestable ? 'It can be asked for.' : 'It can no longer be asked for.')
  }

  return (
    <Form onSubmit={save}>
      <Checkbox
        label="Can be asked for"
        description={
          saved.requestable && !requestable
            ? 'Requests that are waiting for it will lapse.'
            : 'Anyone can ask, and whoever could give it decides.'
        }
        checked={requestable}
        onChange={({ target }) => setEdited({ requestable: target.checked, days })}
      />
      {requestable && (
        <div className={styles.days}>
          <TextField
            label="Longest duration in days"
            name="longestDays"
            type="number"
            min={1}
            max={3650}
            optional
            hint="Left empty, it can be had with no end date."
            value={days}
            onChange={({ target }) => setEdited({ requestable, days: target.value })}
          />
        </div>
      )}
      <FormProblem />
      {differs && (
        <Row end>
          <Button onClick={() => setEdited(undefined)}>Cancel</Button>
          <SubmitButton>Save</SubmitButton>
        </Row>
      )}
    </Form>
  )
}

function Terms({ holder, ...props }: TermsProps & { holder: Holder | null | undefined }): ReactNode {
  return (
    <Section title="Requests">
      <Card>
        <Loaded query={props.query} value={holder} skeleton={<SkeletonRows rows={1} />}>
          {(holder) => <TermsForm {...props} holder={holder} />}
        </Loaded>
      </Card>
    </Section>
  )
}

/** Whether a role can be asked for, for a viewer who may choose that. */
export function RoleRequestable({ id }: { id: string }): ReactNode {
  const chooses = useCan('manage_roles')
  const query = useRoleTermsQuery({ variables: { id }, skip: !chooses })
  return chooses && <Terms key={id} target={{ roleId: id }} query={query} holder={query.data?.role} />
}

/** The same for a team whose members are chosen here. */
export function TeamRequestable({ id }: { id: string }): ReactNode {
  const chooses = useCan('manage_roles')
  const query = useTeamTermsQuery({ variables: { id }, skip: !chooses })
  return chooses && <Terms key={id} target={{ teamId: id }} query={query} holder={query.data?.team} />
}
