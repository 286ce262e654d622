import { emailKey } from '../../values/text.ts'
import { isAnswer, SWITCH_HEADINGS } from './formats/statuses.ts'

interface FieldLayout {
  title: string
  /** Other headings that mean this field, without case, accents, spaces or punctuation. */
  aliases: string
  /** It is read unasked only under its own name, letter for letter. Another heading for it is only offered. */
  onlyAsNamed?: true
  /** Headings that are read where the file has no better one and their values fit, and are otherwise offered. */
  fallback?: { headings: readonly string[]; fits(value: string): boolean }
  /** A column with only such values holds something else, whatever its heading. */
  notOf?: RegExp
}

/** The columns of one kind of file. */
export interface Layout<Field extends string = string> {
  fields: Record<Field, FieldLayout>
  /** Each required field, and the fields that together can stand in for it. */
  required: Partial<Record<Field, Field[]>>
  /** Lines with the same key are about one record. */
  key: { field: Field; of(text: string): string }
}

const EMAIL = 'email emailaddress mail mailaddress emailadresse'

export type UserField = 'email' | 'name' | 'first_name' | 'last_name' | 'title' | 'status' | 'roles' | 'teams'

export const USERS: Layout<UserField> = {
  fields: {
    email: { title: 'E-mail', aliases: `${EMAIL} workemail useremail primaryemail businessemail` },
    name: { title: 'Name', aliases: 'fullname displayname employeename' },
    first_name: { title: 'First name', aliases: 'first givenname forename' },
    last_name: { title: 'Last name', aliases: 'last surname familyname' },
    title: {
      title: 'Job title',
      aliases: 'jobtitle position job',
      fallback: { headings: ['employeetitle'], fits: () => true },
      notOf: /^(mr|mrs|ms|miss|mx|dr|prof|herr|frau|mme)\.?$/i,
    },
    status: {
      title: 'Status',
      aliases: 'accountstatus userstatus',
      fallback: { headings: SWITCH_HEADINGS, fits: isAnswer },
    },
    roles: { title: 'Roles', aliases: 'role userroles userrole accessroles' },
    teams: { title: 'Teams', aliases: 'team groups group', onlyAsNamed: true },
  },
  required: { email: [], name: ['first_name', 'last_name'] },
  key: { field: 'email', of: emailKey },
}

export type OrderField =
  | 'order_number'
  | 'customer_email'
  | 'placed_at'
  | 'status'
  | 'currency'
  | 'payment_method'
  | 'product'
  | 'category'
  | 'quantity'
  | 'unit_price'

export const ORDERS: Layout<OrderField> = {
  fields: {
    order_number: {
      title: 'Order number',
      aliases: 'order orderno ordernr ordernum orderid number invoicenumber invoiceno',
    },
    customer_email: {
      title: 'Customer e-mail',
      aliases: `${EMAIL} customer customeremailaddress customermail buyeremail`,
    },
    placed_at: {
      title: 'Placed at',
      aliases: 'placed placedon date orderdate dateplaced orderedat invoicedate',
    },
    status: { title: 'Status', aliases: 'orderstatus paymentstatus' },
    currency: { title: 'Currency', aliases: 'currencycode ccy' },
    payment_method: { title: 'Payment method', aliases: 'payment paymenttype paidwith billingmethod' },
    product: { title: 'Product', aliases: 'productname item itemname article' },
    category: { title: 'Category', aliases: 'productcategory itemcategory' },
    quantity: { title: 'Quantity', aliases: 'qty units' },
    unit_price: { title: 'Unit price', aliases: 'price priceeach priceperunit itemprice' },
  },
  required: {
    order_number: [],
    customer_email: [],
    placed_at: [],
    product: [],
    quantity: [],
    unit_price: [],
  },
  key: { field: 'order_number', of: (text) => text.normalize('NFC').trim() },
}

export function fieldsOf<Field extends string>(layout: Layout<Field>): Field[] {
  // Object.keys widens to string.
  return Object.keys(layout.fields) as Field[]
}
