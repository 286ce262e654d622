import { ShieldCheck } from 'lucide-react'
import type { ReactNode } from 'react'
import { ButtonLink } from '../ui/button.tsx'
import { SubmitButton } from '../ui/form.tsx'
import { Card, Row, Section } from '../ui/layout.tsx'
import { Page } from '../ui/page.tsx'
import { useSignInOptions, useViewer } from '../ui/viewer.ts'
import { FailedSignIns } from './failed-sign-ins.tsx'
import { PasswordForm } from './password-form.tsx'
import { Profile } from './profile.tsx'
import { SignIns } from './sign-ins.tsx'
import { TwoStepSection } from './two-step-section.tsx'

export function AccountPage(): ReactNode {
  const viewer = useViewer()
  const options = useSignInOptions()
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
          <Profile viewer={viewer} />
        </Card>
      </Section>
      {options?.passwords !== false && (
        <Section title="Password" description="Changing it signs you out on your other devices.">
          <Card>
            <PasswordForm>
              <Row end>
                <SubmitButton>Save password</SubmitButton>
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
