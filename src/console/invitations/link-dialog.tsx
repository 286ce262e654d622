import type { ReactNode } from 'react'
import { useAbovePages } from '../ui/above-pages.tsx'
import { Button } from '../ui/button.tsx'
import { CopyField } from '../ui/copy-field.tsx'
import { Dialog } from '../ui/dialog.tsx'
import { Notice } from '../ui/notice.tsx'
import { Time } from '../ui/time.tsx'
import { useSignInOptions } from '../ui/viewer.ts'

interface NewLink {
  link: string
  expiresAt: string
  mailed: boolean
  needsCode?: boolean
}

interface LinkDialogProps {
  title: string
  label: string
  /** Whom the link signs in. */
  name: string
  link: NewLink
  onClose: () => void
}

/** Shows a one-time link, the only time that it can be shown. */
function LinkDialog({ title, label, name, link, onClose }: LinkDialogProps): ReactNode {
  const passwordsOff = useSignInOptions()?.passwords === false
  return (
    <Dialog
      title={title}
      description={
        link.mailed
          ? 'They were sent a link by e-mail. You can also pass this one on.'
          : 'No e-mail was sent, so pass this link on yourself.'
      }
      onClose={onClose}
      actions={
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      }
    >
      <CopyField label={label} value={link.link} />
      {passwordsOff ? (
        <Notice>It leads them to single sign-on, where they must use the address that you invited.</Notice>
      ) : (
        <Notice>
          It works once, until <Time value={link.expiresAt} as="dateTime" />, and won't be shown again.
          Whoever opens it is signed in as <bdi>{name}</bdi>, so send it to nobody else.
        </Notice>
      )}
      {link.needsCode && (
        <Notice tone="warning">
          They have two-step codes switched on, so they also need a code from their app, or a recovery code.
        </Notice>
      )}
    </Dialog>
  )
}

/** Gives the function that shows a new link above the pages, so that it is seen even if Back was pressed meanwhile. */
export function useShowLink(): (props: Omit<LinkDialogProps, 'onClose'>) => void {
  const openAbove = useAbovePages()
  return (props) => openAbove((close) => <LinkDialog {...props} onClose={close} />)
}
