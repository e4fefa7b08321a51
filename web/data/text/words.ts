// The words with which offices and people label mortality data, in lower case and without accents:
// English, German, French, Dutch and the Scandinavian languages, and a few of other languages.
import type { Sex } from '../table.ts';

export function wordSet(words: string): Set<string> {
  return new Set(words.split(/\s+/));
}

export const SEX_WORDS: Record<Sex, Set<string>> = {
  female: wordSet(`female females woman women girls fem frau frauen weiblich weibliche femme femmes
    feminin mujer mujeres donne femmine vrouw vrouwen vrouwelijk kvinna kvinnor kvinde kvinder
    kvinne kvinner konur naiset mulheres feminino 女 女性`),
  male: wordSet(`male males man men boys mann manner maenner mannlich maennlich mannliche homme
    hommes masculin hombre hombres varones uomini maschi mannen mannelijk mand mænd maend menn
    karlar miehet homens masculino 男 男性`),
  total: wordSet(`total totals both bothsexes allsexes all persons allpersons combined unisex
    insgesamt gesamt zusammen ensemble deuxsexes lesdeuxsexes ambos ambossexos totale totaal totalt
    ialt samtliga badakonen beggekjønn beggekøn 総数`),
};

export const QUANTITY_WORDS = {
  deaths: wordSet(`deaths death dx ndx dxt dc dth dths dead died deces decedes todesfalle
    todesfaelle sterbefalle sterbefaelle gestorbene gestorbenen verstorbene tote defunciones muertes
    decessi morti obitos doda dodsfall avlidna døde doede dødsfall dødsfald overledenen overleden
    overlijdens sterfgevallen sterfte 死亡数`),
  exposures: wordSet(`exposures exposure exposed expo expos exp ex nex ext ecx etr exposition
    expositions personyears pyears pyrs pys py risktime personenjahre risikojahre persoonsjaren
    personar risktid risikotid`),
  population:
    wordSet(`population populations pop pops popn nx nnx inforce bestand residents inhabitants
    bevolkerung bevoelkerung bevolkerungsstand wohnbevolkerung durchschnittsbevolkerung einwohner
    habitants poblacion popolazione populacao bevolking inwoners befolkning befolkningen folkmangd
    folkmangden medelfolkmangd folkemengde folkemengden middelfolkemengde folketal folketall
    middelfolketal 人口`),
  rates: wordSet(`rates rate mx nmx cmx mxt mr mu mux hazard asmr asdr deathrate deathrates
    mortalityrate taux tasa sterberate sterberaten sterbeziffer sterbeziffern sterftecijfer
    sterftecijfers dodstal dødsrate dødsrater`),
  probabilities: wordSet(`qx nqx qxt probability probabilities probdeath quotient quotients
    probabilite probabilites sterbewahrscheinlichkeit sterbewahrscheinlichkeiten sterftekans
    sterftekansen sterftequotient overlijdenskans dodsrisk dodsrisker dødssannsynlighet
    dødssandsynlighed dødshyppighed`),
  'log-rates': wordSet('logmx lnmx lograte logrates'),
};

/** They add nothing to what a heading says its numbers are. */
export const FILLERS = wordSet(`of to at in on the no n num number count counts cnt risk mortality
  central crude observed actual obs size mid year midyear average mean person years log ln per jan
  january dec december st total lives policies resident estimated estimate estimates age specific
  anzahl der am nombre de au mortalite aantal kans op antal antall personer pour je pro k start end beginning
  januar januari janvier er dezember decembre desember moyenne gemiddelde mittlere beobachtete`);

/** They make a number something other than a count or rate of the people who died or lived. */
export const DECOYS = wordSet(`expected predicted projected fitted graduated smoothed excess
  standardised standardized adjusted standard cumulative amount amounts amt gbp usd eur assured benefit benefits
  upper lower lcl ucl ci se error margin variance share ratio growth change density interest lapse
  lapses surrender withdrawal improvement survival surviving stationary lived erwartete erwartet
  betrag versicherungssumme attendus montant montants verwachte verwacht bedrag tafelbevolking
  forvantade forventede belopp beløb beløp`);

/** Money that is at risk, as lives are. */
export const MONEY_AT_RISK =
  /\b(sums?|capital|value|pensions?|salar(y|ies)|annuit(y|ies)|reserves?|cover) (at risk|insured|exposed|exposure|in force)|\b(face|premiums?|risikosumme|risikokapital|capitaux|risicokapitaal|risksumma|chf|sek|nok|dkk|dollars|euros|pounds)\b/;

/** The probability of surviving one age. */
export const SURVIVING =
  /\b(n?px|p x|uberlebenswahrscheinlichkeit\w*|overlevingskans\w*|(over|overlevnads|overlevelses)sann?d?(olikhet|synlighet|synlighed)|survival probabilit\w+|probabilit\w+ (of surviv\w+|de survie))\b/;

/** What only a life table has. */
export const SURVIVORS = wordSet(`lx nlx survivors surviving uberlebende survivants survie levenden
  overlevenden kvarlevande overlevende`);
export const LIFE_TABLE =
  /\b(life ?tables?|\w*sterbetafeln?|tables? de mortalite|\w+tafels?|livslangdstabell\w*|dødelighetstabell\w*|\w+tavler?)\b/;
export const LIFE_EXPECTANCY =
  /\b(life ?exp|expectation of life|lebenserwartung|esperance de vie|levensverwachting|\w*livslangd\b|\w*levetid|levealder)/;

export const TOTALS =
  wordSet(`total totals tot subtotal sum all mean median average insgesamt gesamt
  zusammen summe alle ensemble tous toutes totale totaal totalt summa samtliga alla ialt`);
/** What may follow a word for "all" in the label of a whole: "All causes", but not "All cancers". */
export const WHOLES = wordSet(`cause causes of death deaths mortality combined persons people races
  origins groups categories classes types levels statuses areas regions districts countries durations lives
  todesursachen ursachen de deces confondues doodsoorzaken oorzaken dodsorsaker dødsarsaker
  dødsarsager`);
export const WHOLE_LABELS = wordSet(`t both any aggregate wholecountry riket helariket helalandet
  helelandet ialt`);

export const UNKNOWN =
  /^(unk|ns|u)$|\b(unknown|not stated|unspecified|not specified|unbekannt\w*|ohne angabe|inconnus?|non declare|onbekend|okan[dt]|uppgift saknas|ukjent|uoppgitt|ukendt|uoplyst)\b|^(notstated|notspecified|ageunknown|unknownage)$/;

export const INCOMPLETE =
  /\b(partial|incomplete|part year|to date|ytd|so far|first half|jan\w* (to |bis )?(feb|ma[ry]|apr|mai|ju[nl]|aug|sep|o[ck]t|nov)\w*|unvollstandig|teiljahr|partiel\w*|incomplete?|onvolledig|ofullstandig\w*|ufullstendig|ufuldstændig|hittil\w*)\b/;

/** When a population was counted. A mean comes first: "mean of the year ended 31 December". */
export const DATES = [
  [
    'mid-year',
    /\b(mid ?year|mid \d{4}|mean|average|30 (th )?jun\w*|june 30|1 (st |er )?(jul\w*|juillet)|july 1|jahresmitte|mittlere|\w*durchschnitt\w*|moyenne|gemiddelde?|medelfolk\w+|middelfolke\w+)\b/,
  ],
  [
    'december',
    /\b(31 (st )?de[czs]\w*|dec\w* 31|31 12|year ?end|end of (the )?(year|period)|jahresende|fin d annee|einde van (het jaar|de periode)|arets (slut|utgang|udgang))\b/,
  ],
  [
    'january',
    /\b(0?1 (st |er )?jan\w*|jan(uary)? 0?1|(per|pr|am|zum|den|on|at|op|au) 0?1 0?1|(start|beginning) of (the )?(year|period)|jahres(anfang|beginn)|begin van (het jaar|de periode)|arets (borjan|begynnelse|begyndelse)|primo)\b/,
  ],
] as const;

/** Lines of a title that speak of the file, not of its numbers. */
export const IMPRINT =
  /^(sources?|quelle|bron|kalla|kilde|stand|published|released?|created|downloaded|(data )?extracted|(last )?updated?)\b/;

/** What follows these in a line of a title is about the file. */
export const PUBLISHED =
  /\b(published|released?|updated?|extracted|downloaded|copyright|created)\b.*/i;

/** Labels of rows that repeat the others in money, or as a standard table would have them. */
export const DECOY_LABEL = /^(by )?(amounts?|expected)$/;

export const PER = /\b(?:per|pr|pour|par|je|pro|auf) (thousand|tausend|mille|1(?: ?0)+)( k)?\b/;
/** "One in 1000" is a share, as of a sample, and no unit. */
export const MULTIPLES = [
  [
    1000,
    /\b(thousands|ths|tsd|milliers|duizendtallen|tusental|tusinder?|(in|i) (thousand|tausend|tusen))\b|^(thousand|tausend|1 ?000)( persons)?$|(?<!\bone )\b(in|x|i|en) 1 ?000\b|(?<!\d )\b000( s)?\b|\b1 ?000 s\b/,
  ],
  [1_000_000, /\b(millions|millionen|miljoenen|miljoner|millioner)\b/],
] as const;

/** Whole headings, with their words run together. */
export const HEADINGS = {
  sex: wordSet(`sex sexes gender geschlecht sexe sexo sesso geslacht kon køn kjønn kjonn kyn
    sukupuoli 性別`),
  population:
    wordSet(`popname country countryorarea cntry region geo geography location area state province
    prefecture county entity land bundesland pays pais regio regios omrade iso iso3 code popcode
    population pop refarea referencearea geopoliticalentityreporting`),
  /** As `population`, but these may also be classes of which the user keeps one. */
  place: wordSet(`regions district municipality localauthority borough city canton nuts nuts1 nuts2
    nuts3 lau kreis landkreis bezirk gemeinde kanton departement commune gemeente provincie kommun
    kommune lan fylke provincia regione comune municipio`),
  quantity: wordSet(`measure measures indicator indicde characteristics element statistic statistics
    variable contents series merkmal indicateur onderwerp tabellinnehall statistikkvariabel`),
  unit: wordSet(`unit units uom metric unitmeasure unitofmeasure scalarfactor unitmult
    unitmultiplier powercode magnitude scale einheit masseinheit unite eenheid enhet enhed`),
  value: wordSet(`value values val obsvalue observationvalue count number n freq data wert anzahl
    valeur nombre valor waarde aantal varde antal antall verdi indhold`),
  flag: wordSet(`note notes flag flags flagandfootnotes footnote footnotes status symbol obsstatus
    obsflag observationstatus comment comments remark remarks`),
  triangle: wordSet('triangle lexistriangle lexis tri'),
  ageWidth: wordSet('agewidth width agegrpspan agespan ageinterval'),
  yearWidth: wordSet('yearwidth yearspan yearinterval'),
};

/** Rows that differ only in these are parts of one attained age and year. */
export const POLICY_TIME =
  /\b(duration|dur|issue|iss|entry|inception|commencement|underwriting|pol(icy)? (year|yr)|select (year|period)|eintritts\w+|versicherungsjahr|dauer|souscription|anciennete|duree|ingangs\w+|duur|tecknings\w+|tegnings\w+)\b|^(issue|entry)(age|year)$/;

/** Ages that are not completed years. `reached` is the age on 31 December of the year of death. */
export const AGE_BASES = [
  [
    'next',
    /\b(next birthday|age next|prochain anniversaire|nachste\w* geburtstag|volgende verjaardag)\b/,
  ],
  ['nearest', /\b(near(est)? birthday|age near(est)?|plus proche|versicherungstechnisch\w*)\b/],
  // ANB is age nearest birthday in America, and age next birthday in Britain.
  ['either', /\banb\b/],
  [
    'reached',
    /\b(reached (in|during) the (calendar )?year|age at (the )?(end of (the )?year|year end)|age (on|at) 31 (st )?dec\w*|atteint dans l annee|difference de millesimes?|geburtsjahrmethode|alter am (jahresende|31 12)|leeftijd (op )?31 dec\w*|alder (vid|ved) (arets (slut|utgang|udgang)|utgangen av aret)|demo mager)\b/,
  ],
] as const;

export const BY_YEAR_OF_BIRTH =
  /\b(by year of birth|by birth year|nach geburtsjahr\w*|par annee de naissance|naar geboortejaar|e[ft]ter f[oø]dsels?e?ar|efter fodelsear)\b/;
