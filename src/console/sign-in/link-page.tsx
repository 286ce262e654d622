import type { ReactNode } from 'react'
import { useLocation } from 'react-router'
import { CodeField, LOST_PHONE } from '../account/index.ts'
import { useLinkQuery, useSignInWithLinkMutation } from '../generated.ts'
import { ButtonLink } from '../ui/button.tsx'
import { Form, FormProblem, type FormValues, SubmitButton } from '../ui/form.tsx'
import { Loaded } from '../ui/loaded.tsx'
import { problemOf } from '../ui/problem.ts'
import { PublicPage } from '../ui/public-page.tsx'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { useRestart } from '../ui/viewer.ts'
import { returnPath } from './return-path.ts'
import { SetUp } from './set-up.tsx'
import { SingleSignOnButton } from './single-sign-on.tsx'

/** Opening a one-time link only shows this page, so that a mail scanner does not use it up. */
export function LinkPage(): ReactNode {
  const { hash, search } = useLocation()
  const token = hash.slice(1)
  // Single sign-on comes here for the two-step code, on its way somewhere else.
  const next = new URLSearchParams(search).get('next')
  const query = useLinkQuery({ variables: { token } })
  const [signIn] = useSignInWithLinkMutation()
  const restart = useRestart()
  const link = query.data?.link

  if (link?.purpose === 'SET_UP') return <SetUp token={token} />
  if (query.error && problemOf(query.error).code === 'NOT_FOUND') {
    return (
      <PublicPage
        title="This link no longer works"
        description="It has expired, or was used or withdrawn. Sign in another way, or ask an administrator for a new one."
      >
        <ButtonLink size="large" to="/sign-in">
          Go to the sign-in page
        </ButtonLink>
      </PublicPage>
    )
  }
  const invited = link?.purpose === 'INVITATION'
  const title = link ? `${invited ? 'Join' : 'Sign in to'} ${link.companyName}` : 'Sign in'
  if (link?.needsSingleSignOn) {
    return (
      <PublicPage title={title} description={`Use your work account for ${link.email}.`}>
        <SingleSignOnButton next="/" />
      </PublicPage>
    )
  }

  async function submit(value: FormValues): Promise<void> {
    await signIn({ variables: { token, code: value('code') } })
    restart(next ? returnPath(next) : '/welcome')
  }

  const person = link && `${link.name} (${link.email})`
  return (
    <PublicPage
      title={title}
      description={
        person && (next ? `One more step for ${person}.` : `This link is for ${person}. It works once.`)
      }
      footer={link?.needsCode && LOST_PHONE}
    >
      <Loaded query={query} value={link} skeleton={<SkeletonRows rows={2} />}>
        {({ needsCode }) => (
          <Form onSubmit={submit}>
            {needsCode && <CodeField />}
            <FormProblem />
            <SubmitButton size="large">{invited ? 'Accept and sign in' : 'Sign in'}</SubmitButton>
          </Form>
        )}
      </Loaded>
    </PublicPage>
  )
}
