import type { ReactNode } from 'react'
import { type DirectoryDetailsFragment, useCreateDirectoryTokenMutation } from '../generated.ts'
import { useAbovePages } from '../ui/above-pages.tsx'
import { Button } from '../ui/button.tsx'
import { CopyField } from '../ui/copy-field.tsx'
import { Dialog } from '../ui/dialog.tsx'
import { SelectField } from '../ui/field.tsx'
import type { FormValues } from '../ui/form.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { Notice } from '../ui/notice.tsx'

const OVERLAPS = { 'At once': 0, 'In a day': 1, 'In 7 days': 7, 'In 30 days': 30, 'In 90 days': 90 }

const WHAT_A_TOKEN_DOES =
  'You get an address for the directory to send its changes to, and a token as its password. The token belongs to the company, so it goes on working if you leave.'

function Secret({ url, secret, onClose }: { url: string; secret: string; onClose: () => void }): ReactNode {
  return (
    <Dialog
      title="Copy the directory's token"
      description="Enter both in the directory's settings, under “Provisioning” or “SCIM”, the standard by which it sends its changes."
      onClose={onClose}
      actions={
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      }
    >
      <CopyField label="SCIM address" value={url} />
      <CopyField label="Token" value={secret} />
      <Notice tone="warning">
        This is the only time that the token is shown. Keep it as you would a password: whoever has it can add
        and deactivate people, and put them in the directory's teams.
      </Notice>
    </Dialog>
  )
}

interface NewTokenProps {
  directory: Pick<DirectoryDetailsFragment, 'url' | 'tokens'>
  connected: boolean
  onClose: () => void
}

/** Makes the directory's first token, or its next, then shows the secret. */
export function NewToken({ directory: { url, tokens }, connected, onClose }: NewTokenProps): ReactNode {
  const [create] = useCreateDirectoryTokenMutation({ fetchPolicy: 'no-cache', refetchQueries: 'active' })
  const openAbove = useAbovePages()

  async function submit(value: FormValues): Promise<void> {
    // With nothing to replace, a token that a colleague has just made is left the usual week.
    const overlapDays = Number(value('overlapDays') || OVERLAPS['In 7 days'])
    const secret = (await create({ variables: { overlapDays } })).data?.createDirectoryToken
    onClose()
    if (secret) openAbove((close) => <Secret url={url} secret={secret} onClose={close} />)
  }

  if (tokens.length === 0) {
    return (
      <FormDialog
        title={connected ? 'New token for the directory' : 'Connect a directory'}
        description={WHAT_A_TOKEN_DOES}
        submitLabel="Create token"
        onSubmit={submit}
        onClose={onClose}
      >
        {!connected && (
          <p>
            Nothing changes until the directory makes contact. From then on, the people and teams that it
            manages are edited there. It never gives a role, but whoever it puts in a team has that team's
            roles.
          </p>
        )}
      </FormDialog>
    )
  }
  return (
    <FormDialog
      title="Replace the directory's token"
      description="You get a new token to enter in the directory's settings, in place of the old one."
      submitLabel="Replace token"
      onSubmit={submit}
      onClose={onClose}
    >
      <SelectField
        label={tokens.length > 1 ? 'The old tokens stop working' : 'The old token stops working'}
        name="overlapDays"
        defaultValue={OVERLAPS['In 7 days']}
        hint="Leave yourself time to enter the new one. If someone else may have the old one, choose “At once”."
      >
        {Object.entries(OVERLAPS).map(([label, days]) => (
          <option key={days} value={days}>
            {label}
          </option>
        ))}
      </SelectField>
    </FormDialog>
  )
}
