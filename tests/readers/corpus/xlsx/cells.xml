<row r="2" hidden="1"><c r="B2" t="s"><v>1</v></c><c s="0"><f>A1</f><v>0.10000000000000001</v></c></row>
<row><c r="B3" t="inlineStr"><is><t>a_x000D_</t></is></c><c t="b"><v>1</v></c></row><mergeCell ref="C2:D2"/>
