import type { ReactNode } from 'react'
import { useOwnDirectoryEntryQuery, useUpdateAccountMutation } from '../generated.ts'
import { TextField } from '../ui/field.tsx'
import { Form, FormProblem, SubmitButton } from '../ui/form.tsx'
import { RestoredNotice, useFormInput } from '../ui/form-input.tsx'
import { Row, Stack } from '../ui/layout.tsx'
import { Notice } from '../ui/notice.tsx'
import { useToast } from '../ui/toast.tsx'

/** The viewer's own name and address. */
export function Profile({ viewer }: { viewer: { name: string; email: string } }): ReactNode {
  // A failure's null must stay out of the cache, where it would read as being signed out.
  const { data, previousData } = useOwnDirectoryEntryQuery({ errorPolicy: 'none' })
  const [updateAccount] = useUpdateAccountMutation()
  const toast = useToast()
  const input = useFormInput('name')

  if ((data ?? previousData)?.me?.directoryEntry) {
    return (
      <Stack>
        <TextField label="Name" value={viewer.name} readOnly />
        <TextField label="E-mail" value={viewer.email} readOnly />
        <Notice>Your details come from the company's directory. Ask whoever runs it to change them.</Notice>
      </Stack>
    )
  }
  return (
    <Form
      input={input}
      onSubmit={async (value) => {
        await updateAccount({ variables: { name: value('name') } })
        toast.show('Name saved.')
      }}
    >
      <RestoredNotice input={input} />
      <TextField label="Name" name="name" autoComplete="name" defaultValue={viewer.name} required />
      <TextField label="E-mail" value={viewer.email} readOnly hint="An administrator can change it." />
      <FormProblem />
      <Row end>
        <SubmitButton>Save name</SubmitButton>
      </Row>
    </Form>
  )
}
