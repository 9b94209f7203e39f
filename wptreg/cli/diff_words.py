"""The fixed words of a comparison."""

from wptreg.model.terms import Text

ON = Text("On {day}.", "{day}時点。")
ONLY_STANDING = Text("Only: {standing}.", "対象：{standing}。")
FOR_DEVICE = Text("For {device}", "対象の設備　{device}")
SAME = Text("Nothing differs.", "違いはない。")
SAME_FOR_DEVICE = Text("Nothing differs for this device.", "この設備について違いはない。")
NO_ROUTES = Text("No change of route or category.", "手続・区分の変更はない。")
NO_LINES = Text("No limit line moves.", "許容値の変更はない。")
PROVISIONAL = Text(
    "Provisional: these facts, not given, could change the route and so the result: {facts}",
    "暫定：未入力の次の情報により、手続の区分とこの結果が変わり得る：{facts}",
)
FOLDED = Text("--all lists them", "--all で表示")
MORE = Text("and {count} more; --all lists them", "ほか{count}件（--all ですべて表示）")
COUNTED = Text("{title} ({count})", "{title}（{count}件）")
COLON, COMMA = Text(": ", "："), Text(", ", "、")

ROUTES = Text("Changes of route and category", "手続・区分の変更")
LINES = Text("Limit lines that differ", "許容値の違い")
PAIRS = Text("Clauses that disagree", "相違のある条項")
VOCABULARY = Text("Vocabulary", "語彙")
EFFECTS = Text("Other requirements whose answer changes", "結果が変わるその他の要件")
IMPACT = Text("What depends on these clauses", "これらの条項に依存する条項")
ALONE = Text("Without a counterpart, only in: {standing}", "対応する条項がない：{standing}のみ")
AGREEING = Text("Pairs of clauses with no difference found", "相違が見つからなかった条項の組")
CLAUSES = {
    "changed": Text("Clauses changed", "変更された条項"),
    "added": Text("Clauses added", "追加された条項"),
    "removed": Text("Clauses removed", "削除された条項"),
}
IN_FORCE = Text("Clauses in force on {day} but not on the other day", "{day}には効力があり、他方の日にはない条項")
CHANGES = {"changed": Text("changed", "変更"), "added": Text("added", "追加"), "removed": Text("removed", "削除")}

SAMPLE = Text("for example: {facts}", "例：{facts}")
SAMPLE_ON = Text("on {day}", "{day}時点")
HANGS_ON = Text("Only for some values of {facts}, not given", "未入力の{facts}の値による")
NO_SAMPLE = Text(
    "No sample device was found, so this may hold for none: a formula is beyond exact reach.",
    "数式を厳密に解けず、該当する設備の例が見つからない。該当する設備がない可能性もある。",
)
UNDESCRIBED = Text("cannot be described", "記述できない")
NO_LIMIT = Text("no limit", "許容値なし")
NO_LEVEL = Text("none at this distance", "この距離の許容値なし")
AGAINST = Text("{old}  against  {new}", "{old}　対　{new}")
AT = Text("at {distance}", "距離{distance}")
BY_FACT = Text("Paired only because both test the same facts.", "同じ情報を判定するため組にした。")
THIS_DEVICE = Text("this device: {old} → {new}", "この設備：{old} → {new}")
ALIKE = Text("and likewise {count} more: {ids}", "同様の変更がほか{count}件：{ids}")
INSIDE = Text(" and {count} inside it", "とその中の{count}件")
STEPS = Text("in {steps} steps", "{steps}段階先")
DIRECTLY = Text("directly", "直接")
APPLIES = {
    "yes": Text("applies", "適用"),
    "maybe": Text("may apply", "適用の可能性"),
    "no": Text("does not apply", "不適用"),
}

ASPECTS = {
    "kind": Text("kind", "種類"),
    "standing": Text("standing", "位置付け"),
    "when": Text("applies when", "適用条件"),
    "require": Text("requires", "要件"),
    "from": Text("in force from", "効力の開始日"),
    "until": Text("in force until", "効力の最終日"),
    "gives": Text("gives", "導く値"),
    "values": Text("values", "値"),
    "columns": Text("columns", "列"),
    "rows": Text("rows", "行"),
    "edges": Text("edges", "境界"),
    "gaps": Text("gaps", "許容値のない範囲"),
    "exception": Text("exception", "例外"),
    "conversion": Text("conversion", "距離換算"),
    "measures": Text("measures", "測定対象"),
    "repeat": Text("repeated over", "繰り返し"),
    "called": Text("short name", "略称"),
    "links": Text("links", "参照"),
    "text": Text("text", "文"),
    "pinpoint": Text("pinpoint", "出典箇所"),
    "notes": Text("notes", "注記"),
    "tags": Text("tags", "タグ"),
    "type": Text("type", "型"),
    "choices": Text("choices", "選択肢"),
    "valid": Text("valid when", "有効な値"),
    "intervals": Text("intervals", "範囲"),
    "flags": Text("flags", "属性"),
    "labels": Text("labels", "表示名"),
}
