import { LoaderCircle, type LucideIcon } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { Link, type LinkProps } from 'react-router'
import styles from './button.module.css'
import { classNames } from './class-names.ts'

interface Look {
  /** A page has one primary action. Danger is for loss. */
  variant?: 'primary' | 'secondary' | 'ghost' | 'danger'
  size?: 'small' | 'medium' | 'large'
  icon?: LucideIcon
}

/** The props of Button. */
export interface ButtonProps extends Look, ComponentProps<'button'> {
  /** Shows a spinner and ignores clicks, but keeps the focus. */
  busy?: boolean
}

/** The classes of a button, for an element that must look like one, such as a download link. */
export function buttonClass({ variant = 'secondary', size = 'medium' }: Look = {}): string {
  return classNames(styles.button, styles[variant], styles[size])
}

/** A button. With an icon and no children, give it an aria-label. */
export function Button({
  variant,
  size,
  icon: Icon,
  busy,
  className,
  children,
  ...rest
}: ButtonProps): ReactNode {
  const inert = busy || rest['aria-disabled'] === true
  return (
    <button
      type="button"
      title={children ? undefined : rest['aria-label']}
      {...rest}
      aria-disabled={inert || undefined}
      onClick={inert ? (event) => event.preventDefault() : rest.onClick}
      className={classNames(buttonClass({ variant, size }), !children && styles.square, className)}
    >
      {busy ? <LoaderCircle className={styles.spinner} /> : Icon && <Icon />}
      {children}
    </button>
  )
}

/** A link within the console that looks like a button. */
export function ButtonLink({ variant, size, icon: Icon, children, ...rest }: Look & LinkProps): ReactNode {
  return (
    <Link {...rest} className={classNames(buttonClass({ variant, size }), rest.className)}>
      {Icon && <Icon />}
      {children}
    </Link>
  )
}
