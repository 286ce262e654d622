import type { ReactNode } from 'react'
import { useAbovePages } from './above-pages.tsx'
import { Button } from './button.tsx'
import { Dialog } from './dialog.tsx'

interface Question {
  title: string
  description: ReactNode
  /** The two answers, each saying what it does. The focus starts on `no`. */
  yes: string
  no: string
}

/** Gives the function that asks before a loss, and resolves to whether to go on. */
export function useAsk(): (question: Question) => Promise<boolean> {
  const open = useAbovePages()
  return ({ title, description, yes, no }) =>
    new Promise((resolve) =>
      open((close) => {
        const answer = (agreed: boolean) => (): void => {
          close()
          resolve(agreed)
        }
        const actions = (
          <>
            <Button data-autofocus onClick={answer(false)}>
              {no}
            </Button>
            <Button variant="danger" onClick={answer(true)}>
              {yes}
            </Button>
          </>
        )
        return <Dialog title={title} description={description} actions={actions} onClose={answer(false)} />
      }),
    )
}
