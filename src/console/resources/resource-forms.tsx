import type { ReactNode } from 'react'
import { useState } from 'react'
import { useNavigate } from 'react-router'
import type { FilteredResourceQuery, PlaceFragment } from '../generated.ts'
import { FilteredResourceDocument, useResourceSaveMutation } from '../generated.ts'
import { ChangeDialog } from '../grants/index.ts'
import { SelectField, TextField } from '../ui/field.tsx'
import type { FormValues } from '../ui/form.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { InputError } from '../ui/problem.ts'
import { useResourceTypes } from '../ui/resources.ts'
import { useToast } from '../ui/toast.tsx'

export function NewResource({ onClose }: { onClose: () => void }): ReactNode {
  const types = useResourceTypes()
  const [save, { client }] = useResourceSaveMutation({ refetchQueries: 'active' })
  const toast = useToast()

  async function submit(value: FormValues): Promise<void> {
    const input = { type: value('type'), id: value('id').trim(), title: value('title') }
    // Saving would rename it without a word.
    const { data } = await client.query<FilteredResourceQuery>({
      query: FilteredResourceDocument,
      variables: { type: input.type, id: input.id },
      fetchPolicy: 'no-cache',
      errorPolicy: 'ignore',
    })
    if (data?.resource) throw new InputError(`${data.resource.title} already has this id.`, 'id')
    await save({ variables: { input } })
    onClose()
    toast.show(`${input.title.trim()} was added.`)
  }

  return (
    <FormDialog
      title="New resource"
      description="Adding one gives nobody anything."
      submitLabel="Add resource"
      onSubmit={submit}
      onClose={onClose}
    >
      <SelectField label="Type" name="type">
        {types.map(({ name, title }) => (
          <option key={name} value={name}>
            {title}
          </option>
        ))}
      </SelectField>
      <TextField label="Name" name="title" autoComplete="off" data-autofocus required />
      <TextField
        label="Id"
        name="id"
        hint="Exactly what your application calls it, capitals included. It can't be changed later."
        autoComplete="off"
        spellCheck={false}
        required
      />
    </FormDialog>
  )
}

interface ResourceProps {
  resource: PlaceFragment
  onClose: () => void
}

export function RenameResource({ resource: { type, id, title }, onClose }: ResourceProps): ReactNode {
  const [before] = useState(title)
  const [save] = useResourceSaveMutation({ refetchQueries: 'active' })
  const toast = useToast()

  async function submit(value: FormValues): Promise<void> {
    await save({ variables: { input: { type, id, title: value('title') } } })
    onClose()
    toast.show('Name saved.')
  }

  return (
    <FormDialog title={`Rename ${before}`} submitLabel="Save name" onSubmit={submit} onClose={onClose}>
      <TextField label="Name" name="title" defaultValue={before} autoComplete="off" required />
    </FormDialog>
  )
}

export function RemoveResource({ resource: { type, id, title }, onClose }: ResourceProps): ReactNode {
  const navigate = useNavigate()
  return (
    <ChangeDialog
      title={`Remove ${title}?`}
      description="The roles that were given on it end. Undoing this brings back both it and them."
      submitLabel="Remove resource"
      danger
      change={{ removeResource: { type, id } }}
      summary={() => `${title} was removed.`}
      onSaved={() => navigate('/resources', { replace: true })}
      onClose={onClose}
    />
  )
}
