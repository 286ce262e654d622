import { expect, test } from './fixtures.ts'
import { walkMainJourney } from './main-journey.ts'

/** As a browser's translator does: merges neighbouring text nodes, and swaps each for two nested <font> elements. */
function translate() {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_ELEMENT)
  const parents: Node[] = []
  while (walker.nextNode()) if (walker.currentNode.nodeName !== 'FONT') parents.push(walker.currentNode)
  let swapped = 0
  for (const parent of parents) {
    parent.normalize()
    for (const node of [...parent.childNodes]) {
      if (node.nodeType !== Node.TEXT_NODE || !node.textContent?.trim()) continue
      const font = document.createElement('font')
      font.appendChild(document.createElement('font')).textContent = node.textContent
      parent.replaceChild(font, node)
      swapped++
    }
  }
  return swapped
}

test('the main journey works on a page that the browser keeps translating', async ({ page, desk }) => {
  let swapped = 0
  await walkMainJourney(page, desk, async () => {
    swapped += await page.evaluate(translate)
  })
  expect(swapped).toBeGreaterThan(500)
})
