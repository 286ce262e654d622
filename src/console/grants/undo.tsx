import { useApolloClient } from '@apollo/client/react'
import { createContext, lazy, type ReactNode, Suspense, use, useState } from 'react'
import { usePermissions } from '../../permissions/index.ts'
import {
  type EffectFragment,
  type RoleChangeKind,
  UndoPreviewDocument,
  type UndoPreviewQuery,
  useUndoRoleChangeMutation,
} from '../generated.ts'
import { isPassing, problemOf } from '../ui/problem.ts'
import { useToast } from '../ui/toast.tsx'
import type { Undoable } from './undo-dialog.tsx'

const UndoDialog = lazy(async () => ({ default: (await import('./undo-dialog.tsx')).UndoDialog }))

const NEEDS = {
  GRANTS: ['view_users', 'update_company_user_permissions'],
  ROLE_EDIT: ['view_users', 'manage_roles'],
  ROLE_DELETION: ['view_users', 'update_company_user_permissions', 'manage_roles'],
} as const

function hasWarning({ custodians, ownAddressUnconfirmed, endsSignIns }: EffectFragment): boolean {
  return custodians.length > 0 || ownAddressUnconfirmed || endsSignIns
}

interface Undo {
  /** Whether the viewer has the permissions that undoing such a change takes. */
  mayUndo: (kind: RoleChangeKind) => boolean
  /** Shows what undoing would do, and asks. */
  review: (change: Undoable) => void
  /** Reports a change in a toast, with Undo if there is a change that the viewer may undo. */
  report: (summary: string, change: Omit<Undoable, 'summary'> | null | undefined) => void
}

const UndoContext = createContext<Undo>({ mayUndo: () => false, review() {}, report() {} })

/** The ways to undo a change to grants or to a role. */
export function useUndo(): Undo {
  return use(UndoContext)
}

/** Holds the undo dialog above the pages, because a toast outlives the page that showed it. */
export function UndoProvider({ children }: { children: ReactNode }): ReactNode {
  const [reviewed, review] = useState<Undoable>()
  const { results } = usePermissions(NEEDS.ROLE_DELETION)
  const client = useApolloClient()
  const toast = useToast()
  const [undoRoleChange] = useUndoRoleChangeMutation({
    refetchQueries: 'active',
    onQueryUpdated: (query) => query.queryName !== 'UndoPreview',
  })

  async function undo(id: string): Promise<void> {
    await undoRoleChange({ variables: { id } })
    toast.show('The change was undone.')
  }

  async function needsReview(id: string): Promise<boolean> {
    try {
      const { data } = await client.query<UndoPreviewQuery>({
        query: UndoPreviewDocument,
        variables: { id },
        fetchPolicy: 'no-cache',
      })
      return data?.previewUndo?.some(hasWarning) ?? true
    } catch (error) {
      if (isPassing(problemOf(error))) throw error
      return true
    }
  }

  async function undoOrReview(change: Undoable): Promise<void> {
    if (await needsReview(change.id)) review(change)
    else await undo(change.id)
  }

  function mayUndo(kind: RoleChangeKind): boolean {
    return NEEDS[kind].every((permission) => results[permission])
  }

  function report(summary: string, change: Parameters<Undo['report']>[1]): void {
    const run = change && mayUndo(change.kind) && (() => undoOrReview({ ...change, summary }))
    toast.show(summary, run ? { label: 'Undo', run } : undefined)
  }

  return (
    <UndoContext value={{ mayUndo, review, report }}>
      {children}
      <Suspense>
        {reviewed && (
          <UndoDialog key={reviewed.id} change={reviewed} undo={undo} onClose={() => review(undefined)} />
        )}
      </Suspense>
    </UndoContext>
  )
}
