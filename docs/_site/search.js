// Sphinx drops whole numbers from a query, and fetches its excerpts, which a file: page may not do.
splitQuery = (query) => query.match(RegExp(WORD.replace("\\w", "[\\p{L}\\p{N}_]"), "gu")) ?? [];

const parseQuery = Search._parseQuery;
Search._parseQuery = (query) => {
  const [, stems, excluded, words, all] = parseQuery(query);
  const numbers = [...all].filter((w) => /^\d+$/.test(w) && (w.length > 2 || !stems.size));
  for (const set of [stems, words]) numbers.forEach((number) => set.add(number));
  Scorer.score = (result) => excerpt(result, [query.trim().toLowerCase(), ...words, ...stems]);
  return [query, stems, excluded, words, all];
};

// Links to the best section, and quotes it. Mentions break ties in the score.
function excerpt(result, sought) {
  const [page, , anchor, description, score] = result;
  if (description) return score;
  const sections = Object.entries(TEXTS[page]).map(([id, text]) => {
    const counts = sought.map((word) => text.toLowerCase().split(word).length - 1);
    return { id, text, worth: counts.reduce((sum, n) => sum + n / (n + 0.5), 0) };
  });
  sections.sort((a, b) => b.worth - a.worth);
  const { id, text, worth } = sections.find((s) => `#${s.id}` === anchor) ?? sections[0];
  const at = sought.map((word) => text.toLowerCase().indexOf(word)).find((i) => i >= 0) ?? 0;
  const quote = ` ${text} `.slice(Math.max(at - 70, 0), at + 130).replace(/^\S* | \S*$/g, "");
  result.splice(2, 2, `#${id}`, `…${quote}…`);
  return score + worth / sought.length;
}
