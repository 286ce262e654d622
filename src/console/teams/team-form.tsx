import type { ReactNode } from 'react'
import { useState } from 'react'
import { useNavigate } from 'react-router'
import type { TeamDetailsFragment } from '../generated.ts'
import { useTeamCreateMutation, useTeamUpdateMutation } from '../generated.ts'
import { TextField } from '../ui/field.tsx'
import type { FormValues } from '../ui/form.tsx'
import { changedValues } from '../ui/form.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { useToast } from '../ui/toast.tsx'
import { isDirectorys } from './managed.tsx'

/** Creates a team, or edits this one's name and description. */
export function TeamForm({
  team,
  onClose,
}: {
  team?: Pick<TeamDetailsFragment, 'id' | 'name' | 'description' | 'managed' | 'claimGroup'>
  onClose: () => void
}): ReactNode {
  const [before] = useState({ name: team?.name ?? '', description: team?.description ?? '' })
  const [create] = useTeamCreateMutation({ refetchQueries: ['FeaturesInUse'] })
  const [update] = useTeamUpdateMutation({ refetchQueries: 'active' })
  const navigate = useNavigate()
  const toast = useToast()
  const nameFixed = team && isDirectorys(team)

  async function save(value: FormValues): Promise<void> {
    const input = { name: team?.name ?? '', ...changedValues(value, before) }
    if (team) {
      await update({ variables: { id: team.id, input } })
      onClose()
      return toast.show('Details saved.')
    }
    const created = (await create({ variables: { input } })).data?.createTeam
    if (!created) return
    await navigate(`/teams/${created.id}`)
    toast.show(`${created.name} was created.`)
  }

  return (
    <FormDialog
      title={team ? `Edit ${before.name}` : 'New team'}
      description={!team && 'You add its roles and members next.'}
      submitLabel={team ? 'Save details' : 'Create team'}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField
        label="Name"
        name="name"
        defaultValue={before.name}
        autoComplete="off"
        readOnly={nameFixed}
        hint={nameFixed && 'It comes from the directory. Rename the group there.'}
        required
      />
      <TextField
        label="Description"
        name="description"
        defaultValue={before.description}
        autoComplete="off"
        optional
      />
    </FormDialog>
  )
}
