import { useSignOutMutation } from '../generated.ts'
import { useAsk } from '../ui/ask.tsx'
import { forgetDrafts } from '../ui/forget-drafts.ts'
import { useToast } from '../ui/toast.tsx'
import { useHasNoWayBack, useNeedsTwoStep, useRestart } from '../ui/viewer.ts'

/** Gives the function that signs the viewer out, or says why it could not. It asks first if they could not return. */
export function useSignOut(): () => Promise<void> {
  const [signOut] = useSignOutMutation()
  const restart = useRestart()
  const toast = useToast()
  const ask = useAsk()
  const hasNoWayBack = useHasNoWayBack()
  const when = useNeedsTwoStep() ? 'once two-step sign-in is on' : 'first'
  const question = {
    title: 'Sign out without a password?',
    description: `To get back in, you will need a new link from an administrator who can still sign in, or from whoever runs the server. You can set a password ${when}, under Your account.`,
    yes: 'Sign out anyway',
    no: 'Stay signed in',
  }
  function leave(): void {
    forgetDrafts()
    restart('/sign-in')
  }
  return async () => {
    if (!hasNoWayBack || (await ask(question))) await signOut().then(leave, toast.fail)
  }
}
