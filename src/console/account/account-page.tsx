import { ShieldCheck } from 'lucide-react'
import type { ReactNode } from 'react'
import { useUpdateAccountMutation } from '../generated.ts'
import { ButtonLink } from '../ui/button.tsx'
import { TextField } from '../ui/field.tsx'
import { Form, FormProblem, SubmitButton } from '../ui/form.tsx'
import { RestoredNotice, useFormInput } from '../ui/form-input.tsx'
import { Card, Row, Section } from '../ui/layout.tsx'
import { Page } from '../ui/page.tsx'
import { useToast } from '../ui/toast.tsx'
import { useSignInOptions, useViewer } from '../ui/viewer.ts'
import { FailedSignIns } from './failed-sign-ins.tsx'
import { PasswordForm } from './password-form.tsx'
import { SignIns } from './sign-ins.tsx'
import { TwoStepSection } from './two-step-section.tsx'

export function AccountPage(): ReactNode {
  const viewer = useViewer()
  const [updateAccount] = useUpdateAccountMutation()
  const options = useSignInOptions()
  const toast = useToast()
  const input = useFormInput('name')
  if (!viewer) return null
  return (
    <Page
      narrow
      title="Your account"
      description="Your name, and how you sign in."
      actions={
        <ButtonLink icon={ShieldCheck} to={`/users/${viewer.id}`}>
          See your access
        </ButtonLink>
      }
    >
      <FailedSignIns userId={viewer.id} />
      <Section title="Profile">
        <Card>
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
              <SubmitButton variant="secondary">Save name</SubmitButton>
            </Row>
          </Form>
        </Card>
      </Section>
      {options?.passwords !== false && (
        <Section title="Password" description="Changing it signs you out on your other devices.">
          <Card>
            <PasswordForm>
              <Row end>
                <SubmitButton variant="secondary">Save password</SubmitButton>
              </Row>
            </PasswordForm>
          </Card>
        </Section>
      )}
      <TwoStepSection />
      <SignIns />
    </Page>
  )
}
