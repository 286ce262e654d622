import type { ObservableQuery } from '@apollo/client'
import type { ReactNode } from 'react'
import { useState } from 'react'
import type { InviteesQuery, RoleChangeInput } from '../generated.ts'
import { useInviteesQuery } from '../generated.ts'
import { Checkbox } from '../ui/field.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { formatCount, formatList, formatNumber } from '../ui/format.ts'
import { Stack } from '../ui/layout.tsx'
import { Loaded } from '../ui/loaded.tsx'
import { Names } from '../ui/names.tsx'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { useToast } from '../ui/toast.tsx'
import { useSignInOptions } from '../ui/viewer.ts'
import { useDeliveries } from './deliver.tsx'

/** Users by their ids, and all who match a filter. */
export type People = Pick<RoleChangeInput, 'userIds' | 'filter'>

type Invitees = NonNullable<InviteesQuery['previewInvitations']>

function PassedOver({ alreadyInCount, deactivatedCount, beyondReachCount }: Invitees): ReactNode {
  const parts = [
    alreadyInCount > 0 && `${formatNumber(alreadyInCount)} who can sign in already`,
    deactivatedCount > 0 && formatCount(deactivatedCount, 'who is deactivated', 'who are deactivated'),
    beyondReachCount > 0 && `${formatNumber(beyondReachCount)} with access that you lack`,
  ].filter((part) => part !== false)
  return parts.length > 0 && <p className="muted">Left out: {formatList(parts)}.</p>
}

interface LetInDialogProps {
  people: People
  onInvited?: (() => void) | undefined
  onClose: () => void
}

/** Invites those of these people who have never signed in. */
export function LetInDialog({ people, onInvited, onClose }: LetInDialogProps): ReactNode {
  const query = useInviteesQuery({ variables: people, fetchPolicy: 'no-cache', nextFetchPolicy: 'no-cache' })
  const hasMail = useSignInOptions()?.mail === true
  const [mailing, setMailing] = useState(hasMail)
  // So that trying again after a failure sends nobody a second letter.
  const [mailed, setMailed] = useState<ReadonlySet<string>>(new Set())
  const { byFile, byMail } = useDeliveries()
  const toast = useToast()
  const invitees = (query.data ?? query.previousData)?.previewInvitations
  const waiting = invitees?.invitable.filter(({ id }) => !mailed.has(id)) ?? []
  const one = waiting.length === 1

  async function submit(): Promise<void> {
    try {
      if (mailing) await byMail(waiting, (ids) => setMailed((before) => new Set([...before, ...ids])))
      else await byFile(waiting)
    } finally {
      const others = ({ queryName }: ObservableQuery): boolean => queryName !== 'Invitees'
      query.client.refetchQueries({ include: 'active', onQueryUpdated: others }).catch(() => {})
    }
    onClose()
    onInvited?.()
    if (mailing)
      toast.show(`${formatCount(waiting.length + mailed.size, 'invitation was', 'invitations were')} sent.`)
  }

  const verb = mailing ? 'Send' : 'Make'
  return (
    <FormDialog
      title="Invite people to sign in"
      description="Each gets a link that signs them in once, so that they can choose a password. Their roles stay as they are."
      submitLabel={
        invitees?.invitable.length
          ? `${verb} ${formatCount(waiting.length, mailing ? 'invitation' : 'link')}`
          : null
      }
      onSubmit={submit}
      onClose={onClose}
    >
      <Loaded query={query} value={invitees} skeleton={<SkeletonRows rows={2} />}>
        {(loaded) => (
          <>
            {waiting.length > 0 && <Names lead="This invites" names={waiting.map(({ name }) => name)} />}
            {loaded.invitable.length === 0 && <p>There is nobody here to invite.</p>}
            <PassedOver {...loaded} />
            {mailed.size > 0 && <p role="status">Sent so far: {formatNumber(mailed.size)}.</p>}
            {waiting.length > 0 && (
              <fieldset aria-label="How they get it">
                <Stack>
                  <Checkbox
                    type="radio"
                    name="by"
                    label="By e-mail"
                    description={
                      hasMail
                        ? 'Roledesk sends each their own link.'
                        : 'This server has not been set up to send e-mail.'
                    }
                    disabled={!hasMail}
                    checked={mailing}
                    onChange={() => setMailing(true)}
                  />
                  <Checkbox
                    type="radio"
                    name="by"
                    label={one ? 'As a link' : 'As a file of links'}
                    description="You pass each link on yourself. Any invitation that they already have stops working."
                    checked={!mailing}
                    onChange={() => setMailing(false)}
                  />
                </Stack>
              </fieldset>
            )}
          </>
        )}
      </Loaded>
    </FormDialog>
  )
}
