const rightToLeft = /^\P{L}*[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

/** By the first letter. For text boxes, where older Chromium applies `dir="auto"` only to what is typed by hand. */
export function directionOf(text: string): 'rtl' | 'ltr' {
  return rightToLeft.test(text.slice(0, 200)) ? 'rtl' : 'ltr';
}
