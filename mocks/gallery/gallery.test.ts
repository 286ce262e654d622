import { expect, test } from 'vitest'

const parts = Object.keys(import.meta.glob(['../../src/console/ui/*.tsx', '!**/*.test.tsx']))
const specimens = import.meta.glob('./*.tsx', { eager: true, query: '?raw', import: 'default' })

// The export button needs a list to export. The pager is within each PagedList, and the frame of a public page fills the window: see /sign-in.
// The others are the halves of a filter, combobox, menu, popover, toast or tooltip that show once it is opened.
const SHOWN_ELSEWHERE = [
  'choice-popup.tsx',
  'export-button.tsx',
  'lazy-popup.tsx',
  'long-options.tsx',
  'menu-popup.tsx',
  'pager.tsx',
  'popover-popup.tsx',
  'public-page.tsx',
  'search-filter-popup.tsx',
  'toast-stack.tsx',
  'tooltip-popup.tsx',
]

test('the gallery has a specimen from each file of shared parts', () => {
  const source = Object.values(specimens).join()
  const missing = parts.filter((path) => !source.includes(path)).map((path) => path.split('/').at(-1))
  expect(missing).toEqual(SHOWN_ELSEWHERE)
})
