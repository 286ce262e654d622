import type { ReactNode } from 'react'
import { useSignInOptionsQuery } from '../generated.ts'
import { buttonClass } from '../ui/button.tsx'
import { Notice } from '../ui/notice.tsx'

const FAILURES = new Map([
  [
    'unknown',
    'That account has no access here. Ask an administrator to invite you, or switch accounts at your sign-in provider.',
  ],
  [
    'unverified',
    'Your sign-in provider has not verified your e-mail address. Verify it there, then try again.',
  ],
  [
    'other-identity',
    'Your e-mail address belongs to another account at your sign-in provider. If yours was replaced, ask whoever runs this server to forget the old one.',
  ],
  ['declined', 'Your sign-in provider did not let you through. Try again, or ask an administrator.'],
  ['expired', 'That sign-in took too long, or began in another tab. Try again.'],
  [
    'provider',
    "Single sign-on isn't working. Try again in a moment; if it stays so, the server's log says why.",
  ],
])

/** Leaves the console for the provider's page, which leads on to `next`. */
export function SingleSignOnButton({ next }: { next: string }): ReactNode {
  const provider = useSignInOptionsQuery().data?.signInOptions.singleSignOn
  if (!provider) return null
  return (
    <a
      className={buttonClass({ variant: 'primary', size: 'large' })}
      href={`${provider.url}?${new URLSearchParams({ next })}`}
    >
      Continue with {provider.name}
    </a>
  )
}

/** Words the server's reason. The address holds only its code, so nobody can make this page say something else. */
export function SingleSignOnFailure({ code }: { code: string | null }): ReactNode {
  const message = code && FAILURES.get(code)
  return message && <Notice tone="danger">{message}</Notice>
}
