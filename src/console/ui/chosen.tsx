import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from './button.tsx'
import { Row } from './layout.tsx'
import type { Option } from './option.tsx'

/** What has been chosen so far, each as a button that takes it back. */
export function Chosen({
  options,
  onRemove,
}: {
  options: readonly Option[]
  onRemove: (option: Option) => void
}): ReactNode {
  if (options.length === 0) return null
  return (
    <Row>
      {options.map((option) => (
        <Button
          key={option.value}
          size="small"
          aria-label={`Remove ${option.label}`}
          onClick={() => onRemove(option)}
        >
          <bdi>{option.label}</bdi>
          <X />
        </Button>
      ))}
    </Row>
  )
}

/** The options with this one added, or taken out if it is among them. They are plain, so a draft can keep them. */
export function toggled(options: readonly Option[], { value, label }: Option): Option[] {
  const others = options.filter((option) => option.value !== value)
  return others.length < options.length ? others : [...others, { value, label }]
}
