import { type DocumentNode, Lexer, parse, Source, TokenKind } from 'graphql'
import { assertWithin, exceeded, LIMITS } from './limits.ts'
import { fieldsWithinLimits } from './shape.ts'

// Selections, then within them input objects, each of which may stand in a list.
const DEEPEST_BRACKETS = LIMITS.depth + 2 * (LIMITS.inputDepth + 1)

/** Parses a query, and refuses one that would be slow to validate. Its work follows the query's length. */
export function parseWithinLimits(query: string | Source): DocumentNode {
  const source = typeof query === 'string' ? new Source(query) : query
  assertTokensWithinLimits(source)
  const document = parse(source)
  fieldsWithinLimits(document)
  return document
}

// Before parsing, because the parser goes as deep into the call stack as the brackets do.
function assertTokensWithinLimits(source: Source): void {
  const lexer = new Lexer(source)
  let tokens = 0
  let open = 0
  let inArguments = false
  for (let token = lexer.advance(); token.kind !== TokenKind.EOF; token = lexer.advance()) {
    const { kind } = token
    // Comments are skipped by the lexer but kept in memory with the document.
    for (let before = token.prev; before?.kind === TokenKind.COMMENT; before = before.prev) tokens++
    assertWithin('tokens', ++tokens)
    if (kind === TokenKind.PAREN_L || kind === TokenKind.PAREN_R) inArguments = kind === TokenKind.PAREN_L
    if (kind === TokenKind.BRACE_L || kind === TokenKind.BRACKET_L) open++
    if (kind === TokenKind.BRACE_R || kind === TokenKind.BRACKET_R) open--
    if (open > DEEPEST_BRACKETS) throw exceeded(inArguments ? 'inputDepth' : 'depth')
  }
}
