import type { CSSProperties, ReactNode } from 'react'
import { Section } from '../../src/console/ui/layout.tsx'
import source from '../../src/console/ui/tokens.css?raw'
import styles from './gallery.module.css'

interface Group {
  title: string
  has(name: string, value: string): boolean
  /** Shows the token, given as `var(--name)`. */
  sample(token: string): CSSProperties
  text?: string
}

const box = { border: '1px solid var(--line-strong)' }

/** A token is in the first group that has it. */
const GROUPS: Group[] = [
  {
    title: 'Colours',
    has: (_, value) => CSS.supports('color', value) && !value.includes('var('),
    sample: (background) => ({ ...box, background }),
  },
  {
    title: 'Typefaces',
    has: (name) => name.startsWith('--font'),
    sample: (fontFamily) => ({ fontFamily }),
    text: 'Ag',
  },
  {
    title: 'Text sizes',
    has: (name) => name.startsWith('--text'),
    sample: (fontSize) => ({ fontSize }),
    text: 'Ag',
  },
  {
    title: 'Spaces and heights',
    has: (name) => /space|height/.test(name),
    sample: (size) => ({ width: size, height: size, borderRadius: 0, background: 'var(--accent)' }),
  },
  {
    title: 'Corners',
    has: (name) => name.startsWith('--radius'),
    sample: (borderRadius) => ({ ...box, borderRadius }),
  },
  { title: 'Shadows', has: (name) => name.startsWith('--shadow'), sample: (boxShadow) => ({ boxShadow }) },
  { title: 'Other', has: () => true, sample: () => ({}) },
]

const tokens = [...source.matchAll(/(--[\w-]+):\s*([^;]+);/g)].map(([, name = '', value = '']) => ({
  name,
  value,
  group: GROUPS.find((group) => group.has(name, value)),
}))

/** Every token in tokens.css, with its value there and a sample in the current theme. */
export function Tokens(): ReactNode {
  return GROUPS.map((group) => (
    <Section key={group.title} title={group.title}>
      <ul className={styles.tokens}>
        {tokens
          .filter((token) => token.group === group)
          .map(({ name, value }) => (
            <li key={name}>
              <span aria-hidden className={styles.sample} style={group.sample(`var(${name})`)}>
                {group.text}
              </span>
              <span>
                <code>{name}</code>
                <small className="muted">{value}</small>
              </span>
            </li>
          ))}
      </ul>
    </Section>
  ))
}
