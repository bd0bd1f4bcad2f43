<table-row number-rows-repeated="2"><table-cell><p>a<s/>b</p><annotation/></table-cell>
<table-cell value-type="percentage" value="0.5" number-columns-spanned="2"/><covered-table-cell/></table-row>
<table-row><table-cell value-type="time" time-value="PT1H2M3.5S" number-columns-repeated="3"/></table-row>
