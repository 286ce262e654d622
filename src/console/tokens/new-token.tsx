import type { ReactNode } from 'react'
import { type PermissionType, useCreateApiTokenMutation } from '../generated.ts'
import { useAbovePages } from '../ui/above-pages.tsx'
import { Button } from '../ui/button.tsx'
import { addDays, dayOf, endOfDay } from '../ui/calendar.ts'
import { CopyField } from '../ui/copy-field.tsx'
import { Dialog } from '../ui/dialog.tsx'
import { useDraft } from '../ui/drafts.ts'
import { SelectField, TextField } from '../ui/field.tsx'
import type { FormValues } from '../ui/form.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { Notice } from '../ui/notice.tsx'
import { useCompany } from '../ui/viewer.ts'
import { ScopePicker } from './scope-picker.tsx'

const lifetimes = { 'In 7 days': 7, 'In 30 days': 30, 'In 90 days': 90, 'In a year': 365 }

interface Terms {
  lifetime: string
  scope: PermissionType[] | null
}

const USUAL_TERMS: Terms = { lifetime: '90', scope: null }

function Secret({ secret, onClose }: { secret: string; onClose: () => void }): ReactNode {
  return (
    <Dialog
      title="Copy your new token"
      onClose={onClose}
      actions={
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      }
    >
      <CopyField label="Token" value={secret} />
      <Notice tone="warning">
        This is the only time that it is shown. Keep it as you would a password: whoever has it can act as
        you.
      </Notice>
    </Dialog>
  )
}

/** Asks for a token's terms, then shows its secret. */
export function NewToken({ onClose }: { onClose: () => void }): ReactNode {
  const [create] = useCreateApiTokenMutation({ fetchPolicy: 'no-cache', refetchQueries: 'active' })
  const draft = useDraft<Terms>('token')
  const { lifetime, scope } = draft.value ?? USUAL_TERMS
  const openAbove = useAbovePages()
  const timeZone = useCompany()?.timeZone
  const today = dayOf(Date.now(), timeZone)

  function expiryOf(value: FormValues): string | null {
    if (lifetime === 'never') return null
    return endOfDay(lifetime === 'date' ? value('expiresAt') : addDays(today, Number(lifetime)), timeZone)
  }

  async function submit(value: FormValues): Promise<void> {
    const input = { name: value('name'), scope, expiresAt: expiryOf(value) }
    const secret = (await create({ variables: { input } })).data?.createApiToken?.secret
    onClose()
    if (secret) openAbove((close) => <Secret secret={secret} onClose={close} />)
  }

  return (
    <FormDialog
      title="New API token"
      description="It acts as you. If you lose a permission, so does the token."
      submitLabel="Create token"
      draft={draft}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField label="Name" name="name" hint="The program that will use it." required autoComplete="off" />
      <SelectField
        label="End date"
        value={lifetime}
        onChange={(event) => draft.set({ lifetime: event.target.value, scope })}
      >
        {Object.entries(lifetimes).map(([label, days]) => (
          <option key={days} value={days}>
            {label}
          </option>
        ))}
        <option value="date">On a date</option>
        <option value="never">No end date</option>
      </SelectField>
      {lifetime === 'date' && (
        <TextField label="Last day" name="expiresAt" type="date" required min={today} max="9999-12-30" />
      )}
      <ScopePicker value={scope} onChange={(chosen) => draft.set({ lifetime, scope: chosen })} />
    </FormDialog>
  )
}
