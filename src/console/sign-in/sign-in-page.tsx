import { type ReactNode, useState } from 'react'
import { Link, Navigate, useSearchParams } from 'react-router'
import { CodeField, LOST_PHONE } from '../account/index.ts'
import { type SignInMutationVariables, useSignInMutation, useSignInOptionsQuery } from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { TextField } from '../ui/field.tsx'
import { Form, FormProblem, type FormValues, SubmitButton } from '../ui/form.tsx'
import { Loaded } from '../ui/loaded.tsx'
import { Notice } from '../ui/notice.tsx'
import { problemOf } from '../ui/problem.ts'
import { PublicPage } from '../ui/public-page.tsx'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { useRestart, useViewer } from '../ui/viewer.ts'
import { EmailField } from './email-field.tsx'
import { returnPath } from './return-path.ts'
import styles from './sign-in.module.css'
import { SingleSignOnButton, SingleSignOnFailure } from './single-sign-on.tsx'

export function SignInPage(): ReactNode {
  const [params] = useSearchParams()
  const query = useSignInOptionsQuery()
  const [signIn] = useSignInMutation()
  const [awaitingCode, setAwaitingCode] = useState<SignInMutationVariables>()
  const restart = useRestart()
  const options = query.data?.signInOptions
  const next = returnPath(params.get('next'))

  async function enter(variables: SignInMutationVariables): Promise<void> {
    await signIn({ variables })
    restart(next)
  }

  async function submitPassword(value: FormValues): Promise<void> {
    const variables = { email: value('email'), password: value('password') }
    await enter(variables).catch((error: unknown) => {
      if (problemOf(error).field !== 'code') throw error
      setAwaitingCode(variables)
    })
  }

  if (useViewer()) return <Navigate to={next} replace />
  if (awaitingCode) {
    return (
      <PublicPage
        title="Enter your code"
        description={`One more step for ${awaitingCode.email}.`}
        footer={LOST_PHONE}
      >
        <Form onSubmit={(value) => enter({ ...awaitingCode, code: value('code') })}>
          <CodeField />
          <FormProblem />
          <SubmitButton size="large">Sign in</SubmitButton>
          <Button size="large" variant="ghost" onClick={() => setAwaitingCode(undefined)}>
            Back
          </Button>
        </Form>
      </PublicPage>
    )
  }
  const forgotten = options?.mail ? (
    <Link to="/forgot-password">No password, or forgotten it?</Link>
  ) : (
    'No password, or forgotten it? Ask an administrator for a sign-in link.'
  )
  return (
    <PublicPage
      title="Sign in"
      description={next !== '/' && 'Sign in to continue where you were going.'}
      footer={options?.passwords && forgotten}
    >
      <Loaded query={query} value={options} skeleton={<SkeletonRows rows={4} />}>
        {({ setUpNeeded, passwords, singleSignOn }) => (
          <>
            {setUpNeeded && (
              <Notice tone="accent">
                There is no administrator yet. Open the set-up link that the server printed when it started.
              </Notice>
            )}
            <SingleSignOnFailure code={params.get('failed')} />
            {singleSignOn && <SingleSignOnButton next={next} />}
            {singleSignOn && passwords && <p className={styles.or}>or</p>}
            {passwords && (
              <Form onSubmit={submitPassword}>
                <EmailField autoFocus={!singleSignOn} />
                <TextField
                  label="Password"
                  name="password"
                  type="password"
                  autoComplete="current-password"
                  required
                />
                <FormProblem />
                <SubmitButton size="large" variant={singleSignOn ? 'secondary' : 'primary'}>
                  Sign in
                </SubmitButton>
              </Form>
            )}
          </>
        )}
      </Loaded>
    </PublicPage>
  )
}
