// Spares Testing Library and jsdom the work that they repeat at every query. No answer changes.
import { configure, getConfig } from '@testing-library/react'

const { getElementError } = getConfig()

configure({
  // A wait throws away the error of each miss, and prints the page itself if it gives up.
  getElementError: (message, container) =>
    getConfig()._disableExpensiveErrorDiagnostics
      ? Object.assign(new Error(message), { name: 'TestingLibraryElementError' })
      : getElementError(message, container),
})

/** The styles that queries and clicks ask about, and whether each is inherited. */
const IS_INHERITED = { display: false, visibility: true, 'pointer-events': true }
/** In jsdom's own style sheet, those depend on nothing but an element's tag and these. */
const DECIDING_ATTRIBUTES = ['style', 'hidden', 'open', 'type']

const computeStyle = window.getComputedStyle
const answers = new Map<string, string>()

function styleOf(element: Element, property: string): string {
  const compute = () => computeStyle(element).getPropertyValue(property)
  // The exceptions, whose place or state counts too.
  if (element.localName === 'summary' || element.hasAttribute('popover')) return compute()
  const parent = element.parentElement
  const attributes = DECIDING_ATTRIBUTES.map((name) => element.getAttribute(name))
  const inherited = parent && (IS_INHERITED[property] || attributes[0]) ? styleOf(parent, property) : null
  const key = JSON.stringify([property, element.localName, attributes, inherited])
  if (!answers.has(key)) answers.set(key, compute())
  return answers.get(key)
}

// After any change to the page, jsdom matches its whole style sheet against each element again.
window.getComputedStyle = (element, pseudoElement) => {
  if (pseudoElement || document.styleSheets.length > 0) return computeStyle(element, pseudoElement)
  const getPropertyValue = (property: string) =>
    property in IS_INHERITED ? styleOf(element, property) : computeStyle(element).getPropertyValue(property)
  return new Proxy({} as CSSStyleDeclaration, {
    get(_, name) {
      if (name === 'getPropertyValue') return getPropertyValue
      if (name === 'display' || name === 'visibility') return styleOf(element, name)
      if (name === 'pointerEvents') return styleOf(element, 'pointer-events')
      const style = computeStyle(element)
      return typeof style[name] === 'function' ? style[name].bind(style) : style[name]
    },
  })
}
