# The site's own wording, as [English, Japanese]. What the rules say comes from the rulebook alone.

pages:
  index: [Home, ホーム]
  ask: [Ask, 照会]
  devices: [Devices, 設備別]
  sources: [Sources, 出典]
  limits: [Limit charts, 許容値のグラフ]
  frequency: [By frequency, 周波数から探す]
  graph: [Graph, 関係図]
  glossary: [Glossary, 用語集]
  disagreements: [Disagreements, 出典間の相違]
  coverage: [Coverage, 収録範囲]
  search: [Search, 検索]
  manual: [Manual, マニュアル]
  overview: [Overview, 一覧]
  menu: [Menu, メニュー]
  skip: [Skip to the content, 本文へ移動]
  scheme: [Switch between light and dark, ライト／ダークの切替]
  other_language: [日本語, English]
  on_this_page: [On this page, このページの内容]
  search_hint: ["Search words, pinpoints or ids", 語句・条番号・IDで検索]
  search_label: ["Words in English or Japanese, a pinpoint, or a clause id", 日本語か英語の語句、条番号、または条項ID]
  show_more: [Show more, さらに表示]
  manual_in_english: [The manual is in English., マニュアルは英語のみです。]
  needs_script: [This page needs JavaScript., このページにはJavaScriptが必要です。]
  none: [There are none in these rules., この規則集にはありません。]
  footer:
    - "Not legal advice. Made by wptreg {version} on {day}, from rulebook {hash}."
    - "法的助言ではありません。wptreg {version} により {day} に規則集 {hash} から生成。"

  home_title: [Japan's rules for wireless power transfer, ワイヤレス電力伝送に関する日本の規則]
  home_title_other: ["A rulebook, as code", コードで書かれた規則集]
  home_lead:
    - Find out which requirements apply to a product, and why. Every answer cites its clause, keeps the law apart from advice, and asks when it cannot tell.
    - 製品にどの要件がなぜ適用されるのかを調べられます。回答には必ず根拠条項を示し、法令と推奨を区別し、判断できないときは質問を返します。
  home_ask: [Ask about a device, 設備について照会する]
  home_frequency: [Look up a frequency, 周波数から探す]
  not_advice: [This is not legal advice., 本サイトは法的助言ではありません。]
  model_written:
    - The sentences, translations and readings were written by a language model, and no lawyer or official has reviewed them.
    - 条項の説明文、翻訳、解釈は言語モデルが作成したもので、法律家や官庁の確認は受けていません。
  model_written_other:
    - Any sentences, translations and readings taken from wptreg's own rules were written by a language model.
    - wptreg同梱の規則集に由来する説明文、翻訳、解釈は、言語モデルが作成したものです。
  check_official: [Check the official text before you rely on an answer., 判断の前に必ず原文を確認してください。]
  see_coverage: [See what is left out or not held., 収録していない部分と未保有の文書はこちら。]
  by_fact: ["By {fact}", "{fact}別"]
  home_sources: [How current the sources are, 出典とその時点]
  home_currency:
    - "The site was made on {day} from {count} clauses. Each source is encoded as it stood on the date below; later amendments are not known here."
    - "{day}に{count}件の条項から生成しました。各出典は下記の時点の内容で、その後の改正は反映していません。"

  sources_lead: ["The texts that the rulebook encodes, and how binding each is.", 規則集が収録する文書と、それぞれの効力です。]
  source: [Source, 出典]
  standing: [Standing, 効力]
  dated: [Text as of, 時点]
  official: [Official text, 原文]
  section: [Section, 節]
  pinpoint: [Pinpoint, 該当箇所]
  clauses: [Clauses, 条項数]
  single_clauses: [Other clauses, その他の条項]
  nothing_encoded: [No clause of this source is encoded., この出典の条項は収録していません。]

  and: [and, かつ]
  since: [In force from, 施行日]
  until: [In force until, 有効期限]
  values: [Values, 値]
  value: [Value, 値]
  row: [Row, 行]
  quantity: [Quantity, 測定量]
  change_set: ["Set to {amount}", "{amount}とする"]
  change_relax: ["Relaxed by {amount} dB", "{amount} dB緩和"]
  change_exempt: [No limit, 許容値なし]
  conversion: [Conversion, 距離換算]
  converted: ["From a reading at {distances}, subtract:", "距離{distances}の測定値から次を引く："]
  conversions: [Conversions, 距離換算]
  repeat: [Repeat for each, 繰り返す条件]
  exception_to: [Exception to, 例外の対象]
  overrides: [Overrides, 次に優先]
  overridden_by: [Overridden by, 優先する規定]
  needs: [Needs, 前提]
  needed_by: [Needed by, これを要する条項]
  implements: [Implements, 根拠規定]
  implemented_by: [Implemented by, 具体化する規定]
  same-as: [Same as, 同一の規定]
  taken_over_by: [Taken over by, 準用する規定]
  uses: [Uses, 参照先]
  used_by: [Used by, 参照元]
  rule_text: [Rule text, ルール記述]
  stricter: ["Where rows meet, the stricter value holds.", 範囲の境界では厳しい方の値を適用する。]
  between_exact: ["", ""]
  between_linear: ["Between rows, interpolate linearly.", 行の間は直線補間する。]
  between_log: ["Between rows, interpolate over the logarithm.", 行の間は対数軸で補間する。]
  slope_log: [(log slope), （対数軸で直線）]
  slope_linear: [(linear slope), （直線）]
  undrawn: ["Not drawn, as it holds only for some devices:", 一部の設備だけの例外のため未描画：]

  neighbourhood: [Neighbourhood, 周辺の関係図]
  rest_on_it: [Refer to this, ここを参照する節]
  it_rests_on: [Refers to, 参照先]
  this_page: [this page, このページ]
  link_uses: [uses, 参照]
  link_overrides: [overrides, 優先]
  link_needs: [needs, 前提]
  link_same-as: [same as, 同一]
  link_implements: [implements, 根拠]
  link_differs-from: [differs, 相違]
  graph_lead:
    - An arrow runs from a source to one that its clauses refer to. The more links, the thicker it is.
    - 矢印は、ある出典の条項が参照する出典を指します。参照が多いほど太くなります。
  graph_sections: [Each section's neighbourhood, 節ごとの関係図]

  devices_lead: ["Everything that applies to each kind of device. Not sure which is yours?", 設備の種類ごとに、適用されるすべての条項をまとめています。区分が不明な場合は：]
  no_devices: [These rules do not sort devices into kinds., この規則集には設備の区分がありません。]
  profile_lead:
    - "Everything that applies on {day}, in the order of the work."
    - "{day}時点で適用されるすべての条項を、作業の順に示します。"
  profile_assumes: ["This takes the {fact} to be “{value}”.", "{fact}は「{value}」を前提としています。"]
  profile_otherwise: ["If it is not, see:", 異なる場合：]
  profile_ask: [Ask about such a device, この区分の例で照会する]
  criteria: [What decides it, 該当の要件]
  only_if: [Only if, 条件：]
  unless_exempt: [Unless an exception or an earlier clause prevails., 例外や優先する条項に該当する場合を除く。]

  limits_lead:
    - Each line has its exceptions applied and marked. Lines of different standing are laid over each other, never merged.
    - 例外を反映し、その箇所を示しています。効力の異なる許容値は統合せず、重ねて描いています。
  no_limits: [These rules set no limit lines., この規則集には許容値がありません。]
  every_limit: [Every limit, すべての許容値]

  ask_title: ["Which requirements apply?", 適用される要件を調べる]
  ask_lead:
    - Describe the device, and the answer follows as you type. It is worked out in your browser, and the address holds it, so you can send it to a colleague.
    - 設備の情報を入力すると、その場で回答が表示されます。計算はブラウザ内で行い、入力内容はURLに入るので、そのまま共有できます。
  ask_examples: [Or start from an example, 例から始める]
  further: [What still matters, 結果に影響する質問]
  options: [Standings and date, 効力と基準日]
  standings: [Include, 対象とする文書]
  day: [Rules as on (blank for today), 基準日（空欄は今日）]
  copy: [Copy link, リンクをコピー]
  print: [Print, 印刷]
  clear: [Start again, 最初から]

  frequency_lead: ["Every band, limit and exception that touches a frequency, for any device.", ある周波数にかかる帯域、許容値、例外を、設備を問わずすべて表示します。]
  frequency_label: ["A frequency or a range, with its unit", 周波数またはその範囲（単位付き）]
  named_bands: [Named bands, 名前のある帯域]
  glossary_lead: ["The sources' terms, in English and Japanese.", 出典の用語を日本語と英語で示します。]
  coverage_lead:
    - What is encoded, what is left out on purpose, and which texts the sources refer to that are not held.
    - 収録した部分、意図して省いた部分、出典が参照しているが保有していない文書を示します。
  encoded: [Encoded, 収録]
  left-out: [Left out, 省略]
  not-held: [Not held, 未保有]
  disagreements_lead:
    - Where two texts say different things. Both are kept, each with its standing.
    - 文書の間で内容が異なる箇所です。どちらも効力を明示して収録しています。
  no_disagreements: [These rules note no disagreement., この規則集には相違の注記がありません。]

scripts:
  clause_count: ["Clauses: {count}", "{count}件"]
  more: ["{count} more", "ほか{count}件"]
  applies_when: [Applies when, 適用条件]
  requires: [Requires, 要件]
  exceptions: [Exceptions, 例外]
  exception: [exception, 例外]
  table: [table, 表]
  basis: [From, 根拠]
  csv: [Download CSV, CSVをダウンロード]
  frequency_column: [Frequency, 周波数]
  at_distance: ["{quantity} at {distance}", "{quantity}（距離{distance}）"]
  no_limit: [no limit, 許容値なし]
  not_held: [Not held, 未保有の文書]
  note_reading: ["Our reading:", 解釈：]
  note_slip: ["Slip in the source:", 出典の誤記：]
  note_caveat: ["Caution:", 注意：]
  note_differs: ["Sources differ:", 出典間の相違：]

  facts: [Facts, 入力]
  unknown: [not known, 不明]
  not_given: [not given, 未入力]
  or_range: [or a range, 範囲も可]
  listed: [parted by ;, 「;」区切り]
  copied: [Copied, コピーしました]
  copy_by_hand: [Copy the address from the address bar, アドレスバーのURLをコピーしてください]
  undetermined: [undetermined, 未確定]
  hangs_on: ["It hangs on: {facts}.", "次の情報が必要です：{facts}"]
  provisional: [Provisional., 暫定。]
  presumed: ["These are taken as met, unchecked:", 次の条件を未確認のまま適合とみなしています：]
  missed: ["Not “{value}”:", "「{value}」に該当しない："]
  everything_for: [Everything for this, この区分の全条項]
  violated_heading: [Violated, 不適合]
  cautions: [Cautions, 注意]
  limit_lines: [Limit lines, 許容値]
  met: [met, 適合]
  violated: [violated, 不適合]
  unchecked: [unchecked, 未確認]
  maybe: [may apply, 適用の可能性]
  may_apply: ["May apply, depending on facts not given", 未入力の情報次第で適用]
  why: ["Why?", 理由]
  holds_yes: ["yes", 該当]
  holds_no: ["no", 非該当]
  holds_maybe: [not known, 不明]
  always: [It has no condition., 条件はありません。]
  out_of_force: [It is not in force on that day., 基準日には効力がありません。]
  prevails: ["This comes first, where it applies:", 次が適用されればそちらが優先：]
  lab_facts: ["Facts about the test lab and its measurements count as not given here; `wptreg plan` takes them.", "試験所と測定に関する情報は未入力として扱います（`wptreg plan` で入力できます）。"]
  as_on: ["Rules as on {day}", "基準日 {day}"]
  summary: ["Clauses that apply: {count}. Violated: {violated}.", "適用される条項{count}件、不適合{violated}件。"]
  nothing_applies: [No clause of the chosen standings applies., 選択した効力の条項に該当するものはありません。]
  line_unknown: ["not known without: {facts}", "次の情報が必要：{facts}"]
  withheld: ["No answer until this is mended:", 次を修正するまで回答できません：]
  unknown_fact: ["The address gives “{name}”, which is not a fact about a device.", "URLの「{name}」は設備の項目ではありません。"]
  unknown_standing: ["The address gives the unknown standing “{name}”.", "URLの「{name}」は効力の区分ではありません。"]
  given_twice: ["The address gives “{name}” twice.", "URLに「{name}」が重複しています。"]
  bad_date: ["“{name}” is not a date; write it as 2026-04-01.", "「{name}」は日付ではありません（例：2026-04-01）。"]
  drop_it: [Leave it out, 無視して続ける]
  both_values: ["The rules are at fault: these facts make the {fact} both {values}.", "規則集の不備：この入力では{fact}が{values}の両方になります。"]

  refusal: ["“{text}” {cause}.", "「{text}」{cause}。"]
  takes: ["It takes {units}.", "使える単位：{units}"]
  must_hold: ["This must hold: {condition}.", "次を満たす必要があります：{condition}"]
  is_range: [is a range; give one value, は範囲です。値を1つ入力してください]
  is_not: ["is not {dimension}", は読み取れません]
  not_a_choice: [is not one of the choices, は選択肢にありません]
  reversed: [is a reversed range; the lower end comes first, は範囲が逆です。小さい方を先に書いてください]
  too_long: ["is over {most} characters long", "は{most}文字を超えています"]
  raised: [has a raised digit or a fraction; write the number out, に上付き数字か分数があります]
  not_finite: [is not finite, は有限の値ではありません]
  comma: [has a comma that neither groups thousands nor marks the decimals, のコンマは桁区切りにも小数点にも読めません]
  negative: [is negative, は負の値です]
  digits: [has more than 40 digits, は40桁を超えています]
  no_unit: [has no unit, には単位がありません]
  ambiguous: ["is ambiguous: `{word}` could be milli or mega", "の{word}はミリともメガとも読めます"]

  found: ["Found: {count}", "{count}件"]
  nothing_found: [Nothing found., 該当するものはありません。]
  group_band: [Bands, 帯域]
  group_limit: [Limits, 許容値]
  group_exception: [Exceptions, 例外]
  group_other: [Other clauses that name it, この周波数に触れるその他の条項]
  varies: [Further exceptions hold for some devices., 設備によっては他の例外もあります。]
