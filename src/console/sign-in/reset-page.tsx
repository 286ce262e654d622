import { type ReactNode, useState } from 'react'
import { Link } from 'react-router'
import { useRequestPasswordResetMutation } from '../generated.ts'
import { Form, FormProblem, type FormValues, SubmitButton } from '../ui/form.tsx'
import { Notice } from '../ui/notice.tsx'
import { PublicPage } from '../ui/public-page.tsx'
import { EmailField } from './email-field.tsx'

export function ResetPage(): ReactNode {
  const [requestReset] = useRequestPasswordResetMutation()
  const [sentTo, setSentTo] = useState<string>()

  async function submit(value: FormValues): Promise<void> {
    setSentTo(undefined)
    await requestReset({ variables: { email: value('email') } })
    setSentTo(value('email'))
  }

  return (
    <PublicPage
      title="Reset your password"
      description="We'll mail you a link that signs you in, and then you can choose a new password."
      footer={<Link to="/sign-in">Back to the sign-in page</Link>}
    >
      <Form onSubmit={submit}>
        <EmailField autoFocus />
        <FormProblem />
        <SubmitButton size="large">Send link</SubmitButton>
        <div role="status" className={sentTo ? undefined : 'visually-hidden'}>
          {sentTo && (
            <Notice tone="success">
              If {sentTo} has an account, a link is on its way. It works for an hour.
            </Notice>
          )}
        </div>
      </Form>
    </PublicPage>
  )
}
