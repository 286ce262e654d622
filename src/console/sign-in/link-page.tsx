import type { ReactNode } from 'react'
import { useLocation } from 'react-router'
import { useLinkQuery, useSignInWithLinkMutation } from '../generated.ts'
import { ButtonLink } from '../ui/button.tsx'
import { Form, FormProblem, SubmitButton } from '../ui/form.tsx'
import { Loaded } from '../ui/loaded.tsx'
import { problemOf } from '../ui/problem.ts'
import { PublicPage } from '../ui/public-page.tsx'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { useRestart } from '../ui/viewer.ts'
import { SetUp } from './set-up.tsx'

/** Opening a one-time link only shows this page, so that a mail scanner does not use it up. */
export function LinkPage(): ReactNode {
  const token = useLocation().hash.slice(1)
  const query = useLinkQuery({ variables: { token } })
  const [signIn] = useSignInWithLinkMutation()
  const restart = useRestart()
  const link = query.data?.link

  if (link?.purpose === 'SET_UP') return <SetUp token={token} />
  if (query.error && problemOf(query.error).code === 'NOT_FOUND') {
    return (
      <PublicPage
        title="This link no longer works"
        description="It has expired, or was used or withdrawn. Ask an administrator for a new one."
      >
        <ButtonLink size="large" to="/sign-in">
          Go to the sign-in page
        </ButtonLink>
      </PublicPage>
    )
  }
  const invited = link?.purpose === 'INVITATION'
  return (
    <PublicPage
      title={link ? `${invited ? 'Join' : 'Sign in to'} ${link.companyName}` : 'Sign in'}
      description={link && `This link is for ${link.name} (${link.email}). It works once.`}
    >
      <Loaded query={query} value={link} skeleton={<SkeletonRows rows={2} />}>
        {() => (
          <Form onSubmit={() => signIn({ variables: { token } }).then(() => restart('/welcome'))}>
            <FormProblem />
            <SubmitButton size="large">{invited ? 'Accept and sign in' : 'Sign in'}</SubmitButton>
          </Form>
        )}
      </Loaded>
    </PublicPage>
  )
}
