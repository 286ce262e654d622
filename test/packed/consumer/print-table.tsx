import { renderToString } from 'react-dom/server'
import { crates } from './crates.js'

console.log(renderToString(crates))
