; "Open with Belay" in Explorer's menu: on a folder, on the empty space in one, and on a drive.

!macro belayAddMenu place
  WriteRegStr SHCTX "Software\Classes\${place}\shell\Belay" "" "Open with Belay"
  WriteRegStr SHCTX "Software\Classes\${place}\shell\Belay" "Icon" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}"'
  ; A drive's name ends in a backslash, which would escape the closing quote. The dot prevents that.
  WriteRegStr SHCTX "Software\Classes\${place}\shell\Belay\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%V\."'
!macroend

!macro customInstall
  !insertmacro belayAddMenu "Directory"
  !insertmacro belayAddMenu "Directory\Background"
  !insertmacro belayAddMenu "Drive"
!macroend

!macro customUnInstall
  DeleteRegKey SHCTX "Software\Classes\Directory\shell\Belay"
  DeleteRegKey SHCTX "Software\Classes\Directory\Background\shell\Belay"
  DeleteRegKey SHCTX "Software\Classes\Drive\shell\Belay"
!macroend
