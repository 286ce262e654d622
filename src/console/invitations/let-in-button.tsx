import { MailPlus } from 'lucide-react'
import type { ReactNode } from 'react'
import { useAbovePages } from '../ui/above-pages.tsx'
import type { ButtonProps } from '../ui/button.tsx'
import { Button } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { lazyDialog } from '../ui/lazy-part.tsx'
import type { People } from './let-in-dialog.tsx'

const LetInDialog = lazyDialog(async () => (await import('./let-in-dialog.tsx')).LetInDialog)

interface LetInButtonProps extends Pick<ButtonProps, 'size' | 'variant' | 'children'> {
  people: People
  onInvited?: () => void
}

/** Invites users who exist already, such as imported ones. Shown only to those who may. */
export function LetInButton({ people, onInvited, size = 'small', ...button }: LetInButtonProps): ReactNode {
  // Above the page, because inviting them takes away the reason for the button, and so the button.
  const openAbove = useAbovePages()
  const open = (): void => openAbove((close) => <LetInDialog {...{ people, onInvited }} onClose={close} />)
  return (
    <Can needs={['invite_users', 'view_users', 'update_records']}>
      <Button {...button} size={size} icon={MailPlus} onClick={open} />
    </Can>
  )
}
