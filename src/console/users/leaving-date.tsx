import { type ReactNode, useState } from 'react'
import { type EditableUserFragment, useSetLeavingDateMutation } from '../generated.ts'
import { dayOf, endOfDay, formatDay } from '../ui/calendar.ts'
import { ReasonField, TextField } from '../ui/field.tsx'
import type { FormValues } from '../ui/form.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { timeZoneLabel } from '../ui/time-zones.ts'
import { useToast } from '../ui/toast.tsx'
import { useCompany } from '../ui/viewer.ts'
import { CustodyList } from './custody-list.tsx'
import { useLeaving } from './leaving.ts'

interface DialogProps {
  user: EditableUserFragment
  onClose: () => void
}

/** Sets or changes the day at whose end a user is deactivated. */
export function SetLeavingDate({ user, onClose }: DialogProps): ReactNode {
  const [before] = useState(useLeaving(user)?.lastDay)
  const [setLeavingDate] = useSetLeavingDateMutation({ refetchQueries: 'active' })
  const timeZone = useCompany()?.timeZone
  const toast = useToast()

  async function save(value: FormValues): Promise<void> {
    const day = value('leavesAt')
    await setLeavingDate({
      variables: { id: user.id, leavesAt: endOfDay(day, timeZone), reason: value('reason') },
    })
    onClose()
    toast.show(`The last day of ${user.name} is ${formatDay(day)}.`)
  }

  return (
    <CustodyList custodians={[user]}>
      {(accounts) => (
        <FormDialog
          title={`Leaving date of ${user.name}`}
          description="They keep their access to the end of their last day. Then they are deactivated and signed out, and their API tokens and links stop working."
          submitLabel="Save leaving date"
          onSubmit={save}
          onClose={onClose}
        >
          <TextField
            label="Last day"
            name="leavesAt"
            type="date"
            required
            min={dayOf(Date.now(), timeZone)}
            max="9999-12-30"
            defaultValue={before}
            hint={timeZone && `It ends at midnight in the company's time zone, ${timeZoneLabel(timeZone)}.`}
          />
          {accounts}
          <ReasonField />
        </FormDialog>
      )}
    </CustodyList>
  )
}

/** Asks before letting a user stay. */
export function RemoveLeavingDate({ user, onClose }: DialogProps): ReactNode {
  const [setLeavingDate] = useSetLeavingDateMutation({ refetchQueries: 'active' })
  const toast = useToast()

  async function save(value: FormValues): Promise<void> {
    await setLeavingDate({ variables: { id: user.id, leavesAt: null, reason: value('reason') } })
    onClose()
    toast.show(`${user.name} no longer has a leaving date.`)
  }

  return (
    <FormDialog
      title={`Remove the leaving date of ${user.name}?`}
      description="They will not be deactivated. A role with an end date of its own still ends then."
      submitLabel="Remove leaving date"
      onSubmit={save}
      onClose={onClose}
    >
      <ReasonField />
    </FormDialog>
  )
}
