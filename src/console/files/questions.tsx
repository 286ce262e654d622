import type { ReactNode } from 'react'
import { Checkbox } from '../ui/field.tsx'
import { Card } from '../ui/layout.tsx'
import styles from './import.module.css'
import type { Import } from './use-import.ts'

export function Questions({
  questions,
  choices,
  revise,
}: Pick<Import, 'questions' | 'choices' | 'revise'>): ReactNode {
  return questions.map(({ option, text, choices: answers }) => (
    <Card key={option}>
      <fieldset className={styles.question}>
        <legend>{text}</legend>
        {answers.map(({ value, label }) => (
          <Checkbox
            key={value}
            type="radio"
            name={option}
            label={label}
            checked={choices[option] === value}
            onChange={() => revise({ [option]: value })}
          />
        ))}
      </fieldset>
    </Card>
  ))
}
