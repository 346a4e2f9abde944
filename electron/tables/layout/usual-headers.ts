// What shops call the same column, in short and in other languages. A word with two meanings, such as "Amount" or
// "No.", is left out: a refusal or a warning is better than the wrong column.
import { phrases, wordsOf } from './cells';

const duration = `time, duration, machine time, run time, cycle time, cut time, cutting time, zeit, dauer, laufzeit,
  maschinenzeit, bearbeitungszeit, stückzeit, tiempo, duración, temps, durée, tempo, durata, duração, tijd, duur, czas, čas,
  tid, aika, idő, süre, время, 时间, 時間`;

const part = `part, part name, item, item name, component, teil, bauteil, teilename, artikel, pieza, artículo, pièce,
  article, pezzo, articolo, particolare, peça, onderdeel, część, detal, díl, detalj, osa, parça, деталь, 零件, 部品`;

const description = `description, desc, descr, designation, name, bezeichnung, benennung, beschreibung, descripción,
  denominación, nombre, nom, libellé, descrizione, nome, descrição, omschrijving, naam, nazwa, opis, název, benämning,
  наименование, 名称, 品名`;

const remarks = `remarks, remark, notes, note, comments, comment, bemerkung, bemerkungen, anmerkung, kommentar, notiz,
  notas, nota, observaciones, comentarios, remarque, remarques, commentaire, observações, opmerking, opmerkingen, uwagi,
  poznámka, примечание, 备注, 備考`;

const unit = 'unit, units, uom, unit of measure, einheit, unidad, unité, unità, unidade, eenheid, jednostka, enhet';

const currency = 'currency, curr, ccy, währung, moneda, divisa, devise, valuta, moeda, waluta, měna, валюта, 货币';

const quantity = `quantity, qty, qnty, quant, pcs, pieces, no off, no of pieces, number of pieces, piece count, menge, anzahl, anz, stück,
  stk, stck, stückzahl, cantidad, cant, cdad, piezas, uds, unidades, quantité, qté, quantità, qtà, pezzi, quantidade, qtd,
  qtde, aantal, stuks, ilość, szt, počet, množství, ks, antal, antall, määrä, kpl, mennyiség, darab, adet, miktar,
  cantitate, количество, кол-во, 数量, 個数, 수량`;

const dimensions = [
  'length, len, lg, länge, longitud, largo, longueur, lunghezza, comprimento, lengte, długość, délka, längd, длина, 长度, 長さ',
  'width, breite, ancho, anchura, largeur, larghezza, largura, breedte, szerokość, šířka, bredd, ширина, 宽度, 幅',
  'height, ht, höhe, alto, altura, hauteur, altezza, hoogte, wysokość, výška, höjd, высота, 高度, 高さ',
  'thickness, thk, dicke, stärke, espesor, grosor, épaisseur, spessore, espessura, dikte, grubość, tloušťka, толщина, 厚度',
  'diameter, dia, diam, ø, durchmesser, diámetro, diamètre, średnica, průměr, диаметр, 直径',
  'weight, wt, gewicht, peso, poids, waga, hmotnost, vikt, вес, 重量',
];

const lists = [
  quantity,
  part,
  `part number, part no, part nr, part num, part #, p/n, item number, item no, article number, teilenummer, teile-nr,
    artikelnummer, art-nr, sachnummer, número de pieza, numéro de pièce, codice articolo, 品番`,
  `material cost, material costs, mat cost, matl cost, cost of material, material price, materialkosten, materialpreis,
    coste de material, coste material, coste del material, costo de material, costo del material, costo material,
    coût matière, coût matériau, coût du matériau, costo materiale, custo do material, custo de material, custo material,
    materiaalkosten, koszt materiału, materialkostnad, стоимость материала, 材料费, 材料費`,
  'material, mat, matl, werkstoff, matière, matériau, materiale, materiaal, materiał, материал, 材料, 材質',
  'price, preis, precio, prix, prezzo, preço, prijs, cena, pris, hinta, цена, 价格',
  'unit price, price each, einzelpreis, stückpreis, precio unitario, prix unitaire, prezzo unitario, stukprijs, 单价, 単価',
  'cost, costs, kosten, coste, costo, coût, custo, koszt, kostnad',
  ...dimensions,
  'date, datum, fecha, data, dato, tarih, дата, 日期, 日付',
  'machine, mach, maschine, máquina, macchina, maszyna, stroj, maskin, kone, makine, станок, 机器, 機械',
  'good, good parts, good qty, gut, gutteile, gutmenge, buenas, buenos, bonnes, bons, buoni, boas, goed, dobre, 良品',
  'scrap, scrap qty, scrapped, rejects, rejected, ausschuss, rechazos, rechazo, desecho, rebut, rebuts, scarti, scarto, refugo, afkeur, braki, брак, 不良',
  'customer, cust, client, kunde, cliente, klant, klient, zákazník, kund, клиент, 客户',
  'product, produkt, producto, produit, prodotto, produto',
  'size, größe, tamaño, talla, taille',
  'type, typ, tipo',
  'category, kategorie, categoría, catégorie',
  'colour, color, farbe, couleur, colore, kleur',
  'country, país, pays, paese',
  'year, jahr, año, année, anno',
  'month, monat, mois, mese',
  'region, región, regione',
  'id, identifier',
  duration,
  description,
  remarks,
  unit,
  currency,
];

const keyOf = (name: string): string => wordsOf(name.replace('#', ' no')).join('');
let listByName: Map<string, string> | undefined;

function listOf(name: string): string | undefined {
  listByName ??= new Map(lists.flatMap((list) => list.split(',').map((each) => [keyOf(each), list] as const)));
  return name.length > 40 ? undefined : listByName.get(keyOf(name));
}

export const isUsualHeader = (name: string): boolean => listOf(name) !== undefined;
export const meansDuration = (name: string): boolean => listOf(name) === duration;
export const meansRemarks = (name: string): boolean => listOf(name) === remarks;
export const meansCurrency = (name: string): boolean => listOf(name) === currency;
export const meansDimension = (name: string): boolean => dimensions.includes(listOf(name) ?? '');
export const meansQuantity = (name: string): boolean => listOf(name) === quantity;
export const meansUnit = (name: string): boolean => listOf(name) === unit;

/** Too vague to match a key by, but enough to tell a header from the things that it stands over. */
const headerWords =
  phrases(`names, parts, items, materials, products, customers, machines, list, title, label, text, value,
  code, number, no, serial, sku, status, state, group, tag, key, file, path, email, address, city, location, department,
  operator, employee, user, supplier, job, order, tool, finish, liste, nummer, ort, abteilung, mitarbeiter, lieferant,
  auftrag, werkzeug, lista, código, número, estado, ciudad, proveedor, pedido, kod, numer, 姓名, 编号`);

export function soundsLikeHeader(text: string): boolean {
  const words = wordsOf(text.slice(0, 200).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));
  return text.trim().endsWith(':') || [text, ...words].some((word) => isUsualHeader(word) || headerWords.has(word));
}

export function meanTheSame(one: string, other: string): boolean {
  return isUsualHeader(one) && listOf(one) === listOf(other);
}

/** Where no column is called "Part", the description is what names a part. */
export function standsInFor(header: string, wanted: string): boolean {
  return listOf(wanted) === part && listOf(header) === description;
}
