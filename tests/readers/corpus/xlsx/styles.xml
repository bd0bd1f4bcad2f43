<numFmts><numFmt numFmtId="164" formatCode="[Red]\-0&quot;d&quot;[h]%"/></numFmts><cellXfs><xf numFmtId="9"/><xf numFmtId="164"/></cellXfs>
<row><c><v>0.5</v></c><c s="1"><v>45293.25</v></c></row>
