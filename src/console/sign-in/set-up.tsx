import type { ReactNode } from 'react'
import { NewPasswordField } from '../account/index.ts'
import { RegionFields } from '../company/index.ts'
import { useSetUpMutation, useSignInOptionsQuery } from '../generated.ts'
import { TextField } from '../ui/field.tsx'
import { Form, FormProblem, type FormValues, SubmitButton } from '../ui/form.tsx'
import { PublicPage } from '../ui/public-page.tsx'
import { useRestart } from '../ui/viewer.ts'
import { EmailField } from './email-field.tsx'

/** The first run: names the company and creates its administrator. */
export function SetUp({ token }: { token: string }): ReactNode {
  const [setUp] = useSetUpMutation()
  const options = useSignInOptionsQuery().data?.signInOptions
  const restart = useRestart()

  async function submit(value: FormValues): Promise<void> {
    const input = {
      name: value('name'),
      email: value('email'),
      password: value('password') || undefined,
      companyName: value('companyName'),
      timeZone: value('timeZone'),
      currency: value('currency'),
    }
    await setUp({ variables: { token, input } })
    restart('/')
  }

  return (
    <PublicPage title="Set up your company" description="You will be its first administrator.">
      <Form onSubmit={submit}>
        <TextField label="Your name" name="name" autoComplete="name" required autoFocus />
        <EmailField />
        {options?.passwords !== false && <NewPasswordField label="Password" optional />}
        <TextField label="Company name" name="companyName" autoComplete="organization" required />
        <RegionFields isNew timeZone={new Intl.DateTimeFormat().resolvedOptions().timeZone} currency="USD" />
        <FormProblem />
        <SubmitButton size="large">Create company</SubmitButton>
      </Form>
    </PublicPage>
  )
}
