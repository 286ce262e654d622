import type { ComponentProps, ComponentType, ReactElement, ReactNode } from 'react'
import { useState } from 'react'
import type { LazyCode } from './lazy-code.ts'
import { preload } from './lazy-code.ts'
import { FailedToOpen } from './lazy-part.tsx'
import { Unreachable } from './problem.ts'

/** What the button of a menu or a popover must spread on itself. */
export type TriggerProps = ComponentProps<'button'>

/** What the library's half of a menu or a popover is given. */
export interface PopupProps {
  trigger: (props: TriggerProps) => ReactElement
  /** Its button was pressed before its code came. */
  pressed: boolean
}

interface LazyPopupProps<Props> {
  code: LazyCode<ComponentType<Props & PopupProps>>
  kind: 'menu' | 'dialog'
  trigger: PopupProps['trigger']
  props: Props
}

/** Shows a plain button until it is pressed, so that a page with menus loads no library for them. */
export function LazyPopup<Props>({ code, kind, trigger, props }: LazyPopupProps<Props>): ReactNode {
  // Swapping the button at any other moment would lose a click that has begun, or the focus.
  const [Popup, setPopup] = useState(() => code.loaded)
  const [pressed, setPressed] = useState(false)
  const [error, setError] = useState<unknown>()
  if (Popup) return <Popup {...props} trigger={trigger} pressed={pressed} />

  function open(): void {
    setPressed(true)
    code.load().then(
      () => setPopup(() => code.loaded),
      (cause) => setError(new Unreachable(cause)),
    )
  }

  const warmUp = (): void => preload(code)
  return (
    <>
      {trigger({
        'aria-haspopup': kind,
        'aria-expanded': false,
        onPointerEnter: warmUp,
        onFocus: warmUp,
        onClick: open,
      })}
      {error !== undefined && <FailedToOpen error={error} onClose={() => setError(undefined)} />}
    </>
  )
}
