import { type ReactNode, useRef, useState } from 'react'
import { useNavigate, useParams } from 'react-router'
import { type RoleDetailsFragment, useRoleByIdLazyQuery, useRoleUpdateMutation } from '../generated.ts'
import { useDraft } from '../ui/drafts.ts'
import { Page } from '../ui/page.tsx'
import { problemOf } from '../ui/problem.ts'
import { useToast } from '../ui/toast.tsx'
import { BeyondReach } from './beyond-reach.tsx'
import { Conflict } from './conflict.tsx'
import { type Definition, difference, rebase } from './draft.ts'
import { FreshRole } from './fresh-role.tsx'
import { Impact } from './impact.tsx'
import { OriginNotice } from './origin.tsx'
import { useAskBeforeOwnRoleLoss } from './own-loss.ts'
import { useReportEdit } from './report-edit.ts'
import { RoleForm } from './role-form.tsx'

export function EditRolePage(): ReactNode {
  const { id = '' } = useParams()
  return (
    <Page title="Edit role" back={{ to: `/roles/${id}`, label: 'Back to the role' }}>
      <FreshRole key={id} id={id}>
        {(role) => {
          if (role.origin !== 'CUSTOM') return <OriginNotice role={role} />
          return role.viewerLacks.length > 0 ? <BeyondReach role={role} /> : <EditRole opened={role} />
        }}
      </FreshRole>
    </Page>
  )
}

function EditRole({ opened }: { opened: RoleDetailsFragment }): ReactNode {
  // The version that the draft builds on moves only when a conflict has been shown.
  const kept = useDraft<{ base: RoleDetailsFragment; draft: Definition }>('role')
  const { base, draft } = kept.value ?? { base: opened, draft: opened }
  const [superseded, setSuperseded] = useState<Definition>()
  const askBeforeOwnLoss = useAskBeforeOwnRoleLoss(opened.id)
  const [updateRole] = useRoleUpdateMutation({ update: (cache) => cache.evict({ fieldName: 'roles' }) })
  const [reload] = useRoleByIdLazyQuery({ fetchPolicy: 'no-cache', nextFetchPolicy: 'no-cache' })
  const navigate = useNavigate()
  const toast = useToast()
  const reportEdit = useReportEdit()
  const { id, version } = base
  const { added, removed } = difference(base.permissions, draft.permissions)
  // Typing may go on while a save is under way.
  const latest = useRef(draft)
  latest.current = draft

  async function save(): Promise<void> {
    const { title, description, permissions } = draft
    if (removed.length > 0 && !(await askBeforeOwnLoss(permissions))) return
    let saved: RoleDetailsFragment | null | undefined
    try {
      const input = { title, description, permissions }
      saved = (await updateRole({ variables: { id, version, input } })).data?.updateRole
    } catch (error) {
      const current = problemOf(error).code === 'CONFLICT' && (await reload({ variables: { id } })).data?.role
      if (!current) throw error
      kept.set({ base: current, draft: rebase(latest.current, base, current) })
      setSuperseded(base)
      return
    }
    kept.set(undefined)
    await navigate(`/roles/${id}`, { replace: true })
    const summary = `${title.trim()} was saved.`
    // Where nothing changed, Undo would reverse the edit before this one.
    if (!saved || saved.version === version) return toast.show(summary)
    await reportEdit(summary, { roleId: id, version: saved.version })
  }

  return (
    <RoleForm
      draft={draft}
      kept={kept}
      onChange={(next) => kept.set({ base, draft: next })}
      submitLabel="Save role"
      onSubmit={save}
      cancelTo={`/roles/${id}`}
      notice={superseded && <Conflict key={version} before={superseded} after={base} />}
    >
      {added.length + removed.length > 0 ? (
        <Impact key={version} role={base} permissions={draft.permissions} />
      ) : (
        <p className="muted">
          Tick or untick a permission to see who gains or loses it, before anything is saved.
        </p>
      )}
    </RoleForm>
  )
}
