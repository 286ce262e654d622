import { gql } from '@apollo/client'
import { useMutation } from '@apollo/client/react'
import type { ReactNode } from 'react'
import { startAfresh } from './client.ts'

const SIGN_IN = gql`mutation SignIn($email: String!) { signIn(email: $email) }`
const SIGN_OUT = gql`mutation SignOut { signOut }`

export function SignIn(): ReactNode {
  const [signIn, { error }] = useMutation(SIGN_IN, { errorPolicy: 'all' })

  async function submit(form: FormData): Promise<void> {
    const result = await signIn({ variables: { email: form.get('email') } })
    if (!result.error) await startAfresh()
  }

  return (
    <>
      <p>
        This example asks for no password. Rita is a recruiter, omar@example.com hires for Oslo, and
        noor@example.com has no role.
      </p>
      <form action={submit}>
        <label>
          E-mail <input name="email" type="email" defaultValue="rita@example.com" required />
        </label>
        <button type="submit">Sign in</button>
      </form>
      {error && <p role="alert">{error.message}</p>}
    </>
  )
}

export function SignOut(): ReactNode {
  const [signOut] = useMutation(SIGN_OUT)
  return (
    <button type="button" onClick={() => signOut().then(startAfresh)}>
      Sign out
    </button>
  )
}
