package org.nifuda.app.sheets;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The headings that people give their columns, in any case and width. */
final class Headings {
  static final int UNRANKED = Integer.MAX_VALUE;

  private static final Pattern TOTAL = Pattern.compile("(sub|grand)?totals?|[合小総]?計");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern UCODE =
      Pattern.compile("(ucodes?|uコード|ユーコード|ユビキタスコード)(urn|hex|id|no|number|番号|値)?");
  private static final Pattern MENTIONS_UCODE =
      Pattern.compile("(?<![a-z])u[-_ ]?(code|コード)|ユーコード|ユビキタスコード");
  private static final Pattern OTHER_IDENTIFIER =
      Pattern.compile(
          "(?<![a-z])(epc|tid|[gu]?uid|hash|md5|sha\\d*|checksum|digest|sscc|iccid)(?![a-z])|ハッシュ");

  /** The likeliest first. */
  private static final List<String> ITEM =
      List.of(
          "item",
          "itemname",
          "品名",
          "商品名",
          "製品名",
          "品目名",
          "物品名",
          "資産名",
          "備品名",
          "部品名",
          "productname",
          "name",
          "名称",
          "product",
          "items",
          "品目",
          "商品",
          "製品",
          "物品",
          "名前",
          "アイテム",
          "asset",
          "assetname",
          "article",
          "artikel",
          "bezeichnung",
          "title",
          "description");

  private static final Set<String> USUAL =
      Set.of(
          "id",
          "no",
          "code",
          "sku",
          "lot",
          "batch",
          "serial",
          "qty",
          "quantity",
          "date",
          "note",
          "notes",
          "location",
          "status",
          "price",
          "epc",
          "tid",
          "番号",
          "コード",
          "品番",
          "型番",
          "ロット",
          "ロット番号",
          "数量",
          "日付",
          "備考",
          "場所",
          "管理番号",
          "商品コード");

  private Headings() {}

  /** Returns what is left of a heading when case, width and punctuation are set aside. */
  static String key(String heading) {
    return PUNCTUATION.matcher(fold(heading)).replaceAll("");
  }

  static boolean isUcode(String heading) {
    return UCODE.matcher(key(heading)).matches();
  }

  /** Such as "Tag ucode", but a title may do so too. */
  static boolean mentionsUcode(String heading) {
    return MENTIONS_UCODE.matcher(fold(heading)).find();
  }

  /** Returns whether the heading names something that only looks like a ucode. */
  static boolean isOtherIdentifier(String heading) {
    return OTHER_IDENTIFIER.matcher(fold(heading)).find();
  }

  /** Returns the column with the likeliest heading for the item's name, or -1. */
  static int itemColumn(List<String> headings) {
    List<String> keys = headings.stream().map(Headings::key).toList();
    return ITEM.stream().mapToInt(keys::indexOf).filter(at -> at >= 0).findFirst().orElse(-1);
  }

  /** Returns how likely the heading is for the item's name, 0 the most; or {@link #UNRANKED}. */
  static int itemRank(String heading) {
    int rank = ITEM.indexOf(key(heading));
    return rank < 0 ? UNRANKED : rank;
  }

  /** Returns whether no item would have this name: it heads a column, or a sum. */
  static boolean isNoName(String cell) {
    return cell.length() < 16
        && (itemRank(cell) < ITEM.indexOf("name") || TOTAL.matcher(key(cell)).matches());
  }

  static boolean isKnown(String heading) {
    String key = key(heading);
    return ITEM.contains(key) || USUAL.contains(key) || UCODE.matcher(key).matches();
  }

  /** Returns the heading, numbered if it is taken, and adds that to {@code taken}. */
  static String distinct(String heading, Set<String> taken) {
    String name = heading;
    for (int n = 2; !taken.add(name); n++) {
      name = heading + " (" + n + ")";
    }
    return name;
  }

  private static String fold(String heading) {
    return Normalizer.normalize(heading, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }
}
