package org.nifuda.app.sheets;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Lists with no ucodes, where only the words tell headings from items. No item may be lost or made
 * up.
 */
class ItemListTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "item,fragile,hazardous/Pump,yes,no/Hose,no,no|2 - Pump; 3 - Hose",
        "日付,2026-3-4//品名,メーカー/ポンプ,荏原|4 - ポンプ",
        "Stock list/Location,Shed 2/item,maker/Pump,Acme|4 - Pump",
        "品名,数量/Item,Qty/ポンプ,3|3 - ポンプ",
        "Name,Aoki/item,maker/Pump,Acme|3 - Pump"
      })
  void findsTheHeadings(String rows, String items) throws IOException {
    assertThat(Samples.outcome(rows.replace('/', '\n'))).isEqualTo(items);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "item,lot/Pump,L1/Valve,L2/item,lot,note/Hose,L3,x|row 4: this looks like headings",
        "item,lot/Pump,L1/ucode,item,lot/#1,Hose,L3|row 3: this and row 1 both look like headings",
        "item,tracking/Pump,barcode/Hose,ucode/Gauge,|row 3: this and row 1 both",
        "品名,数量/ポンプ,3/合計,3|row 3: this looks like headings or a total",
        "Pump/Valve 2/Hose 3|row 1: this may be headings or an item",
        "item,lot/Pump,\"/Valve,2/Hose,\"/Nut,3|row 2: a quotation mark"
      })
  void stopsWhereItWouldHaveToGuess(String rows, String problem) throws IOException {
    assertThat(Samples.outcome(rows.replace('/', '\n'))).startsWith("refused [" + problem);
  }
}
