import type { ComponentType, ReactNode } from 'react'
import { Dialog } from './dialog.tsx'
import { lazyCode, reloadConsole, useCode } from './lazy-code.ts'
import { Failed } from './states.tsx'

/** A part of a page whose code comes when it is first shown. If that fails, it says so in its place, with Retry. */
export function lazyPart<Props extends object>(
  fetchPart: () => Promise<ComponentType<Props>>,
  meanwhile?: ReactNode,
): ComponentType<Props> {
  const code = lazyCode(fetchPart)
  return function LazyPart(props: Props): ReactNode {
    const { loaded: Part, error } = useCode(code)
    if (Part) return <Part {...props} />
    return error ? <Failed error={error} retry={reloadConsole} /> : meanwhile
  }
}

/** Takes the place of a dialog or a menu whose code did not come. */
export function FailedToOpen({ error, onClose }: { error: unknown; onClose: () => void }): ReactNode {
  return (
    <Dialog title="This can't be opened yet" onClose={onClose}>
      <Failed error={error} retry={reloadConsole} />
    </Dialog>
  )
}

/** Like lazyPart, for a dialog. */
export function lazyDialog<Props extends { onClose: () => void }>(
  fetchDialog: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  const code = lazyCode(fetchDialog)
  return function LazyDialog(props: Props): ReactNode {
    const { loaded: Content, error } = useCode(code)
    if (Content) return <Content {...props} />
    return error ? <FailedToOpen error={error} onClose={props.onClose} /> : null
  }
}
