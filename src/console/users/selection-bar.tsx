import { Minus, Plus, UserCheck, UsersRound, UserX, X } from 'lucide-react'
import type { Ref } from 'react'
import { type ReactNode, useState } from 'react'
import { LetInButton } from '../invitations/index.ts'
import { AddToTeam } from '../teams/index.ts'
import { Button } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { FloatingBar } from '../ui/floating-bar.tsx'
import { formatCount, formatNumber } from '../ui/format.ts'
import { lazyDialog } from '../ui/lazy-part.tsx'
import { Menu } from '../ui/menu.tsx'
import { useTeamsInUse } from '../ui/teams.ts'
import { BulkStatus } from './lazy-bulk-status.ts'
import type { UserSelection } from './selection.ts'

const BulkEditor = lazyDialog(async () => (await import('./bulk-editor.tsx')).BulkEditor)

interface SelectionBarProps {
  selection: UserSelection
  total: number | undefined
  /** Holds the buttons. */
  actionsRef: Ref<HTMLDivElement>
}

/** Floats over the list while anybody is selected, with what can be done to them all. */
export function SelectionBar({ selection, total, actionsRef }: SelectionBarProps): ReactNode {
  const [mode, setMode] = useState<'grant' | 'revoke' | 'team' | 'deactivate' | 'reactivate'>()
  const close = (): void => setMode(undefined)
  const hasTeams = useTeamsInUse()
  const { count, all, elsewhere } = selection
  return (
    <FloatingBar label="Selected users">
      <div>
        <strong role="status">
          {all && 'All '}
          {formatNumber(count)} selected
        </strong>
        {elsewhere > 0 && <span className="muted">({formatNumber(elsewhere)} not on this page)</span>}
        {!all && total !== undefined && total > count - elsewhere && (
          <Button size="small" variant="ghost" onClick={selection.selectAll}>
            {total === 1 ? 'Select this one' : `Select all ${formatNumber(total)}`}
            {elsewhere > 0 && ' instead'}
          </Button>
        )}
      </div>
      <div ref={actionsRef}>
        <Can needs="update_company_user_permissions">
          <Button variant="primary" icon={Plus} onClick={() => setMode('grant')}>
            Grant roles
          </Button>
          <Button icon={Minus} onClick={() => setMode('revoke')}>
            Revoke roles
          </Button>
          {hasTeams && (
            <Button icon={UsersRound} onClick={() => setMode('team')}>
              Add to a team
            </Button>
          )}
        </Can>
        <LetInButton size="medium" people={selection.people} onInvited={selection.clear}>
          Invite
        </LetInButton>
        <Can needs="update_records">
          <Menu
            label="More actions"
            groups={[
              [
                { label: 'Deactivate', icon: UserX, danger: true, onSelect: () => setMode('deactivate') },
                { label: 'Reactivate', icon: UserCheck, onSelect: () => setMode('reactivate') },
              ],
            ]}
          />
        </Can>
        <Button variant="ghost" icon={X} aria-label="Clear selection" onClick={selection.clear} />
      </div>
      {(mode === 'grant' || mode === 'revoke') && (
        <BulkEditor mode={mode} selection={selection} onClose={close} />
      )}
      {mode === 'team' && (
        <AddToTeam
          people={selection.people}
          who={formatCount(count, 'person', 'people')}
          onSaved={selection.clear}
          onClose={close}
        />
      )}
      {(mode === 'deactivate' || mode === 'reactivate') && (
        <BulkStatus active={mode === 'reactivate'} selection={selection} onClose={close} />
      )}
    </FloatingBar>
  )
}
