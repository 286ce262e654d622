const words = (text: string): string[] => text.trim().split(/\s*,\s*/)

export const FIRST_NAMES = words(`
  Aisha, Alejandro, Amara, Anders, Anika, Arjun, Astrid, Beatriz, Björn, Camille, Carlos, Chen, Chloé, Daniel,
  Dmitri, Elena, Elif, Emeka, Emma, Farah, Felix, Freya, Gabriel, Grace, Hana, Hassan, Hiroshi, Imani, Inês,
  Isaac, Jamal, James, Jin, João, Jørgen, Julia, Kai, Kavya, Kofi, Laila, Lars, Leah, Liam, Lucía, Łucja, Marco,
  Maya, Mateo, Mei, Mila, Nadia, Naomi, Niamh, Noah, Olivia, Omar, Priya, Rafael, Rosa, Samuel, Sana, Sofia,
  Tariq, Thandi, Theo, Tomáš, Valentina, Wei, Yara, Yusuf, Zoë`)

export const LAST_NAMES = words(`
  Abara, Adeyemi, Ali, Andersson, Bakker, Banerjee, Becker, Bianchi, Brennan, Castillo, Chaudhry, Cohen, Costa,
  Demir, Dubois, Dvořák, Eriksen, Fernández, Fischer, Fontaine, García, Gupta, Haddad, Hansen, Hoang, Horvat,
  Ibrahim, Ito, Jansen, Johansson, Kaplan, Kaur, Kim, Kowalski, Larsen, Lee, Lindqvist, López, Mensah, Meyer,
  Moreau, Müller, Murphy, Nakamura, Nguyen, Novak, O'Connor, Okafor, Oliveira, Park, Patel, Pereira, Petrov,
  Rahman, Reyes, Rossi, Santos, Sato, Schäfer, Shah, Silva, Singh, Sørensen, Tanaka, Torres, Varga, Walker,
  Wang, Williams, Wójcik, Yamamoto, Yılmaz, Zhang`)

export const JOB_TITLES = words(`
  Accountant, Account manager, Buyer, Controller, Customer support lead, Designer, Finance analyst,
  Head of people, Office manager, Operations lead, Recruiter, Sales representative, Warehouse coordinator`)

export const REASONS = words(`
  Joined the team, Covering for parental leave, Year-end close, Moved department, Asked for by their manager`)

export const PAYMENT_METHODS = words(`
  Visa ending 4242, Visa ending 1881, Mastercard ending 5100, Amex ending 0005, Bank transfer, Invoice`)

/** Product, category and price in cents. */
export const PRODUCTS: readonly (readonly [string, string, number])[] = [
  ['Standing desk', 'Furniture', 54900],
  ['Task chair', 'Furniture', 32900],
  ['Filing cabinet', 'Furniture', 18950],
  ['Desk lamp', 'Lighting', 6400],
  ['Floor lamp', 'Lighting', 12900],
  ['27-inch monitor', 'Electronics', 28900],
  ['Wireless keyboard', 'Electronics', 7900],
  ['Conference speaker', 'Electronics', 14900],
  ['USB-C dock', 'Electronics', 11900],
  ['Notebooks, pack of 5', 'Stationery', 1850],
  ['Gel pens, box of 12', 'Stationery', 1435],
  ['Whiteboard markers', 'Stationery', 990],
  ['Printer paper, 5 reams', 'Stationery', 3275],
  ['Coffee beans, 1 kg', 'Kitchen', 2400],
  ['Glass carafe', 'Kitchen', 2950],
  ['Archive boxes, pack of 10', 'Storage', 3600],
  ['Shelving unit', 'Storage', 15900],
  ['Assembly and delivery', 'Services', 8500],
]
