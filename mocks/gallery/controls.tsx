import { Ellipsis, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { useState } from 'react'
import { Button, ButtonLink } from '../../src/console/ui/button.tsx'
import { ComboboxField } from '../../src/console/ui/combobox.tsx'
import { CopyField } from '../../src/console/ui/copy-field.tsx'
import { DateRangeFilter } from '../../src/console/ui/date-range-filter.tsx'
import { Checkbox, ReasonField, SelectField, TextField } from '../../src/console/ui/field.tsx'
import { ChoiceFilter, FilterRow } from '../../src/console/ui/filter-row.tsx'
import { Form, FormProblem, SubmitButton } from '../../src/console/ui/form.tsx'
import { RestoredNotice } from '../../src/console/ui/form-input.tsx'
import { Row, Stack } from '../../src/console/ui/layout.tsx'
import { optionMatches } from '../../src/console/ui/option.tsx'
import { InputError, Unreachable } from '../../src/console/ui/problem.ts'
import { SearchBox } from '../../src/console/ui/search-box.tsx'
import { SearchList } from '../../src/console/ui/search-list.tsx'
import { nothing } from './failures.ts'
import { Specimen, Specimens } from './specimen.tsx'

const VARIANTS = ['primary', 'secondary', 'ghost', 'danger'] as const
const DEPOTS = ['Ålesund', 'Bay 9', 'Bay 10'].map((name) => ({ value: name, label: name }))

async function refuse(name: string): Promise<never> {
  await new Promise((resolve) => setTimeout(resolve, 800))
  throw name ? new Unreachable() : new InputError('Enter a name.', 'name')
}

function DepotSearch(): ReactNode {
  const [search, setSearch] = useState('')
  const [chosen, setChosen] = useState('Bay 9')
  return (
    <SearchList
      label="Find a depot"
      search={search}
      onSearch={setSearch}
      options={DEPOTS.filter((depot) => optionMatches(depot, search))}
      queries={[]}
      chosen={[chosen]}
      onChoose={({ value }) => setChosen(value)}
      nothing="No depot matches"
    />
  )
}

/** What one clicks and types into. */
export function Controls(): ReactNode {
  return (
    <Specimens>
      {VARIANTS.map((variant) => (
        <Specimen key={variant} name={`Button: ${variant}`}>
          <Row>
            <Button variant={variant}>Ready</Button>
            <Button variant={variant} icon={Plus}>
              With icon
            </Button>
            <Button variant={variant} busy>
              Busy
            </Button>
            <Button variant={variant} disabled>
              Disabled
            </Button>
            <Button variant={variant} icon={Ellipsis} aria-label="Icon alone" />
          </Row>
        </Specimen>
      ))}
      <Specimen name="Button: sizes, and ButtonLink">
        <Row>
          <Button size="small">Small</Button>
          <Button>Medium</Button>
          <Button size="large">Large</Button>
          <ButtonLink to="/controls">A link</ButtonLink>
        </Row>
      </Specimen>
      <Specimen name="CopyField">
        <CopyField label="Invitation link" value="https://roledesk.example.com/link#5f0c2a9e" />
      </Specimen>
      <Specimen name="TextField and SelectField">
        <Stack>
          <TextField label="Name" defaultValue="Zoë Adler" />
          <TextField label="Job title" optional hint="Shown beside the name." placeholder="Buyer" />
          <TextField label="E-mail" defaultValue="zoe@" error="This is not an e-mail address." />
          <TextField label="Company" defaultValue="Fernhill Supply" disabled />
          <SelectField label="Currency">
            <option>Euro</option>
            <option>Yen</option>
          </SelectField>
          <ReasonField />
        </Stack>
      </Specimen>
      <Specimen name="ComboboxField">
        <ComboboxField label="Nearest depot" options={DEPOTS} defaultValue="Bay 9" />
      </Specimen>
      <Specimen name="SearchList">
        <DepotSearch />
      </Specimen>
      <Specimen name="RestoredNotice">
        <RestoredNotice input={{ restored: true, startOver: nothing }} />
      </Specimen>
      <Specimen name="Checkbox">
        <Stack>
          <Checkbox label="Auditor" description="Reads, and changes nothing." defaultChecked />
          <Checkbox label="Premium" />
          <Checkbox label="Admin" description="You can't give what you don't have." disabled />
          <Checkbox type="radio" name="term" label="For good" defaultChecked />
          <Checkbox type="radio" name="term" label="For a week" />
        </Stack>
      </Specimen>
      <Specimen name="Form: busy, then refused (empty) or failed (filled in)">
        <Form onSubmit={(value) => refuse(value('name'))}>
          <TextField label="Depot" name="name" />
          <FormProblem />
          <Row>
            <SubmitButton>Save</SubmitButton>
          </Row>
        </Form>
      </Specimen>
      <Specimen name="FilterRow: SearchBox, ChoiceFilter and DateRangeFilter">
        <FilterRow>
          <SearchBox label="Search deliveries" />
          <ChoiceFilter param="depot" label="Depot" options={DEPOTS} />
          <DateRangeFilter label="Due" />
        </FilterRow>
      </Specimen>
    </Specimens>
  )
}
