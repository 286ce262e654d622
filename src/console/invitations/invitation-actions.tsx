import { type ReactNode, useState } from 'react'
import {
  type InvitationRowFragment,
  useInvitationRenewMutation,
  useInvitationWithdrawMutation,
} from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { useCan } from '../ui/can.tsx'
import { ReasonField } from '../ui/field.tsx'
import type { FormValues } from '../ui/form.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { useToast } from '../ui/toast.tsx'
import styles from './invitation-actions.module.css'
import { useShowLink } from './link-dialog.tsx'

interface DialogProps {
  invitation: InvitationRowFragment
  onClose: () => void
}

export function InvitationActions({ invitation }: { invitation: InvitationRowFragment }): ReactNode {
  const [open, setOpen] = useState<'renew' | 'withdraw'>()
  const onClose = (): void => setOpen(undefined)
  if (!useCan('invite_users')) return null
  if (invitation.user?.withinViewersReach === false)
    return <span className="muted">They have access that you lack.</span>
  return (
    <div className={styles.actions}>
      <Button
        size="small"
        aria-label={`Renew the invitation of ${invitation.name}`}
        onClick={() => setOpen('renew')}
      >
        Renew
      </Button>
      <Button
        size="small"
        aria-label={`Withdraw the invitation of ${invitation.name}`}
        onClick={() => setOpen('withdraw')}
      >
        Withdraw
      </Button>
      {open === 'renew' && <Renew invitation={invitation} onClose={onClose} />}
      {open === 'withdraw' && <Withdraw invitation={invitation} onClose={onClose} />}
    </div>
  )
}

function Renew({ invitation: { id, name }, onClose }: DialogProps): ReactNode {
  const [renew] = useInvitationRenewMutation({
    fetchPolicy: 'no-cache',
    refetchQueries: 'active',
  })
  const showLink = useShowLink()

  async function submit(): Promise<void> {
    const link = (await renew({ variables: { userId: id } })).data?.renewInvitation
    onClose()
    if (link) showLink({ title: `New link for ${name}`, label: 'Invitation link', name, link })
  }

  return (
    <FormDialog
      title={`Renew the invitation of ${name}?`}
      submitLabel="Renew invitation"
      onSubmit={submit}
      onClose={onClose}
    >
      <p>You get a new link for them. Any link that they already have stops working.</p>
    </FormDialog>
  )
}

function Withdraw({ invitation: { id, name }, onClose }: DialogProps): ReactNode {
  const [withdraw] = useInvitationWithdrawMutation({ refetchQueries: 'active' })
  const toast = useToast()

  async function submit(value: FormValues): Promise<void> {
    await withdraw({ variables: { userId: id, reason: value('reason') } })
    onClose()
    toast.show(`The invitation of ${name} was withdrawn.`)
  }

  return (
    <FormDialog
      title={`Withdraw the invitation of ${name}?`}
      submitLabel="Withdraw invitation"
      danger
      onSubmit={submit}
      onClose={onClose}
    >
      <p>
        Their link stops working and their roles and teams are taken away. They stay in the list of users as
        deactivated, and can be invited again.
      </p>
      <ReasonField />
    </FormDialog>
  )
}
