import type { ReactNode } from 'react'
import { Link, Navigate, useNavigate } from 'react-router'
import { PasswordForm } from '../account/index.ts'
import { useSignInOptionsQuery, useTwoStepQuery } from '../generated.ts'
import { ButtonLink } from '../ui/button.tsx'
import { SubmitButton } from '../ui/form.tsx'
import { PublicPage } from '../ui/public-page.tsx'
import { useViewer } from '../ui/viewer.ts'

/** Follows a one-time link, and offers to set a password for next time. */
export function WelcomePage(): ReactNode {
  const navigate = useNavigate()
  const passwordsOff = useSignInOptionsQuery().data?.signInOptions.passwords === false
  const session = useTwoStepQuery().data?.session
  const skippedCode = session?.secondFactor?.needsCurrentCode === false
  if (useViewer() === null) return <Navigate to="/sign-in" replace />
  if (passwordsOff) return session && <Navigate to={skippedCode ? '/account' : '/'} replace />
  return (
    <PublicPage
      title="You're signed in"
      description="Choose a password, and next time you won't need a link."
      footer={
        skippedCode && (
          <>
            Lost your phone? For 15 minutes you can <Link to="/account">turn off two-step sign-in</Link>{' '}
            without a code.
          </>
        )
      }
    >
      <PasswordForm onSaved={() => navigate(skippedCode ? '/account' : '/', { replace: true })}>
        <SubmitButton size="large">Save password</SubmitButton>
        <ButtonLink size="large" variant="ghost" to="/" replace>
          Skip for now
        </ButtonLink>
      </PasswordForm>
    </PublicPage>
  )
}
