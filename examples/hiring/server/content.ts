export const offices = { berlin: { id: 'berlin', title: 'Berlin' }, oslo: { id: 'oslo', title: 'Oslo' } }

export const candidates = [
  {
    id: '1',
    name: 'Émile Roux',
    position: 'Data engineer',
    stage: 'Interview',
    daysWaiting: 3,
    office: offices.oslo,
  },
  {
    id: '2',
    name: 'Zofia Kowal',
    position: 'Designer',
    stage: 'Offer',
    daysWaiting: 0,
    office: offices.berlin,
  },
  {
    id: '3',
    name: 'Daniel Mensah',
    position: 'Account manager',
    stage: 'Screening',
    daysWaiting: 12,
    office: offices.berlin,
  },
]

export const freeArticle = {
  title: 'Write the advert last',
  body: 'Decide what the person must have done after a year. The advert is that list, in plain words.',
}

export const premiumArticle = {
  title: 'Interviews that can be compared',
  body: 'Ask every candidate the same questions, and score each answer before you hear the next.',
}
