import type { ReactNode } from 'react'
import { Navigate, useSearchParams } from 'react-router'
import { useSignInMutation, useSignInOptionsQuery } from '../generated.ts'
import { TextField } from '../ui/field.tsx'
import { Form, FormProblem, SubmitButton } from '../ui/form.tsx'
import { Notice } from '../ui/notice.tsx'
import { PublicPage } from '../ui/public-page.tsx'
import { useRestart, useViewer } from '../ui/viewer.ts'
import { returnPath } from './return-path.ts'

export function SignInPage(): ReactNode {
  const [params] = useSearchParams()
  const options = useSignInOptionsQuery().data?.signInOptions
  const [signIn] = useSignInMutation()
  const restart = useRestart()
  const next = returnPath(params.get('next'))

  if (useViewer()) return <Navigate to={next} replace />
  return (
    <PublicPage
      title="Sign in"
      description={next !== '/' && 'Sign in to continue where you were going.'}
      footer="No password, or forgotten it? Ask an administrator for a sign-in link."
    >
      {options?.setUpNeeded && (
        <Notice tone="accent">
          There is no administrator yet. Open the set-up link that the server printed when it started.
        </Notice>
      )}
      <Form
        onSubmit={async (value) => {
          await signIn({ variables: { email: value('email'), password: value('password') } })
          restart(next)
        }}
      >
        <TextField
          label="E-mail"
          name="email"
          inputMode="email"
          autoComplete="username"
          autoCapitalize="none"
          required
          autoFocus
        />
        <TextField
          label="Password"
          name="password"
          type="password"
          autoComplete="current-password"
          required
        />
        <FormProblem />
        <SubmitButton size="large">Sign in</SubmitButton>
      </Form>
    </PublicPage>
  )
}
