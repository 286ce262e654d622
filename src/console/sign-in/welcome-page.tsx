import type { ReactNode } from 'react'
import { Navigate, useNavigate } from 'react-router'
import { PasswordForm } from '../account/index.ts'
import { ButtonLink } from '../ui/button.tsx'
import { SubmitButton } from '../ui/form.tsx'
import { PublicPage } from '../ui/public-page.tsx'
import { useViewer } from '../ui/viewer.ts'

/** Follows a one-time link, and offers to set a password for next time. */
export function WelcomePage(): ReactNode {
  const navigate = useNavigate()
  if (useViewer() === null) return <Navigate to="/sign-in" replace />
  return (
    <PublicPage
      title="You're signed in"
      description="Choose a password, and next time you won't need a link."
    >
      <PasswordForm onSaved={() => navigate('/', { replace: true })}>
        <SubmitButton size="large">Save password</SubmitButton>
        <ButtonLink size="large" variant="ghost" to="/" replace>
          Skip for now
        </ButtonLink>
      </PasswordForm>
    </PublicPage>
  )
}
